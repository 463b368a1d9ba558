assumptions: { inflation: 2.5% }

using System.CommandLine;

return new RootCommand("Values public pension and retiree health plans.").Parse(args).Invoke();

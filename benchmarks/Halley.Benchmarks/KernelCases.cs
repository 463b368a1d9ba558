using BenchmarkDotNet.Attributes;
using Halley.Core;
using Halley.Core.Liabilities;

namespace Halley.Benchmarks;

/// <summary>From a bound census to its liabilities and cash flows.</summary>
[MemoryDiagnoser]
public class KernelCases
{
    private BoundCensus large = null!,
        pension = null!,
        health = null!;

    /// <summary>Reads the plans.</summary>
    [GlobalSetup]
    public void Setup()
    {
        using Example model = new("model-plan", copies: 100),
            rich = new("lafpp-2017");
        BoundCensus[] programs = [.. rich.Read().Programs.Select(program => program.Census!)];
        (large, pension, health) = (model.Read().Census!, programs[0], programs[1]);
    }

    /// <summary>100,000 members of one simple tier.</summary>
    [Benchmark]
    public object ManyMembers() => CensusValuation.Run(large, new Faults(), new RunContext(Threads: 1));

    /// <summary>Many tiers, with DROP.</summary>
    [Benchmark]
    public object Pension() => CensusValuation.Run(pension, new Faults(), new RunContext(Threads: 1));

    /// <summary>The same members' health cover.</summary>
    [Benchmark]
    public object Health() => CensusValuation.Run(health, new Faults(), new RunContext(Threads: 1));
}

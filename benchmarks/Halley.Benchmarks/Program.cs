using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using Halley.Benchmarks;

// In this process, as a process for each case would build the whole tool again.
Summary[] summaries = [.. BenchmarkSwitcher.FromAssembly(typeof(Example).Assembly).Run([.. args, "--inProcess"])];
return summaries.Any(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success))
    ? 1
    : 0;

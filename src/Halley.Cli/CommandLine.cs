using System.CommandLine;
using System.CommandLine.Invocation;
using Halley.Cli.Commands;
using Halley.Core;
using Halley.Reports.Documents;

namespace Halley.Cli;

/// <summary>The <c>halley</c> tool: its commands, and how faults become exit codes.</summary>
internal static class CommandLine
{
    public const int Done = 0,
        ComparisonFailed = 1,
        BadInput = 2,
        Stopped = 130;

    public static int Run(string[] arguments, Terminal terminal)
    {
        var root = new RootCommand("Values public pension and retiree health plans. Example: halley value my-plan")
        {
            InitCommand.Create(terminal),
            ClusterOptions.AddTo(ValueCommand.Create(terminal)),
            CheckCommand.Create(terminal),
            ExplainCommand.Create(terminal),
            AuditCommand.Create(terminal),
            CensusCommand.Create(terminal),
            ClusterOptions.AddTo(CompareCommand.Create(terminal)),
            GasbCommand.Create(terminal),
            ClusterOptions.AddTo(ForecastCommand.Create(terminal)),
            GainLossCommand.Create(terminal),
            RollForwardCommand.Create(terminal),
            StudyCommand.Create(terminal),
            EconomicsCommand.Create(terminal),
            ServeCommand.Create(terminal),
            WorkerCommand.Create(terminal),
            TablesCommand.Create(terminal),
            AnnuityCommand.Create(terminal),
        };
        try
        {
            // An ID or a name may start with @, which must not be taken for a file of arguments.
            ParseResult parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
            if (parsed.Action is ParseErrorAction)
            {
                string command =
                    parsed.CommandResult.Command == root
                        ? "halley"
                        : $"halley {string.Join(' ', arguments.TakeWhile(word => word != parsed.CommandResult.Command.Name).Append(parsed.CommandResult.Command.Name))}";
                throw new InputException([
                    .. parsed.Errors.Select(error => new Fault(default, error.Message, $"See '{command} --help'.")),
                ]);
            }

            using IDisposable? cluster = ClusterOptions.Connect(parsed, terminal);
            return parsed.Invoke(
                new InvocationConfiguration
                {
                    Output = terminal.Output,
                    Error = terminal.Error,
                    EnableDefaultExceptionHandler = false,
                }
            );
        }
        catch (InputException exception)
        {
            foreach (
                Fault fault in exception
                    .Faults.OrderBy(fault => fault.Place.File, StringComparer.Ordinal)
                    .ThenBy(fault => fault.Place.Line)
            )
            {
                terminal.Error.WriteLine($"error: {CellText.Harmless(fault.ToString())}");
            }

            return BadInput;
        }
        catch (OperationCanceledException)
        {
            terminal.Error.WriteLine("Stopped.");
            return Stopped;
        }
    }
}

using System.CommandLine;
using Halley.Core;
using Halley.Files.Valuations;
using Halley.Web;

namespace Halley.Cli.Commands;

/// <summary><c>halley serve</c>: the workbench.</summary>
internal static class ServeCommand
{
    public static Command Create(Terminal terminal)
    {
        var port = new Option<ushort>("--port")
        {
            Description = "Listen on this port; by default, any that is free.",
            HelpName = "N",
        };
        var command = new Command(
            "serve",
            "Opens a workbench for a browser on this machine. Example: halley serve my-plan"
        )
        {
            port,
        };
        var input = new InputOptions(command, terminal);
        command.SetAction(parsed =>
        {
            using Server server = Open(input.Path(parsed), input.Read(parsed));
            terminal.Output.WriteLine(server.Start(parsed.GetValue(port)));
            terminal.Output.Flush();
            terminal.Error.WriteLine("Open that address in a browser. Ctrl-C stops the workbench.");
            server.WaitForShutdown();
        });
        return command;
    }

    /// <summary>A valuation with faults is served all the same, so that they can be seen and mended.</summary>
    public static Server Open(string path, ReadOptions options)
    {
        path = ValuationFile.Locate(path);
        if (!File.Exists(path))
        {
            throw new InputException(
                new Place(path),
                "There is no such file.",
                "Name a valuation's folder, or its valuation.yaml."
            );
        }

        return new Server(new Workbench(path, options, View.Makers));
    }
}

using Halley.Cli;

HugePages.Ask();
return CommandLine.Run(args, new Terminal(Console.Out, Console.Error));

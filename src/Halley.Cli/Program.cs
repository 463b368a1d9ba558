using System.Runtime.InteropServices;
using System.Text;
using Halley.Cli;
using Halley.Core;

WarmUp.Start();
using var profile = StartUpProfile.Start(args);
HugePages.Ask();
if (OperatingSystem.IsWindows())
{
    // The console's own code page would spoil names and signs, in JSON that is piped on too.
    Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
}

if (Console.IsOutputRedirected)
{
    // The console's own writer makes a system call for every 256 characters, and a large plan's JSON has millions.
    Console.SetOut(
        new StreamWriter(Console.OpenStandardOutput(), Console.OutputEncoding, bufferSize: 1 << 14) { AutoFlush = true }
    );
}

if (args is ["serve" or "worker", ..])
{
    return CommandLine.Run(args, new Terminal(Console.Out, Console.Error));
}

// The first Ctrl-C stops the run between steps, so that no file is left half written. A second ends the process.
using var stop = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
{
    signal.Cancel = !stop.IsCancellationRequested;
    stop.Cancel();
});
var progress = new Progress(stop.Token)
{
    Stepped = Console.IsErrorRedirected ? null : new ProgressBar(Console.Error).Show,
};
return CommandLine.Run(args, new Terminal(Console.Out, Console.Error) { Progress = progress });

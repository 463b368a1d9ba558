using Halley.Analyses.Forecasts;
using Halley.Core;
using Halley.Core.Contributions;
using Halley.Core.Forecasts;
using Halley.Core.Forecasts.Settings;
using Halley.Files.Valuations;

namespace Halley.Tests.Forecasts;

public sealed class FundingRoomTests
{
    private const int Trials = 12;

    // Between them: cost groups, two programs and surplus; a rate a year late, gains to the oldest layers and gain-sharing.
    [Theory]
    [InlineData("lafpp-2017", 0)]
    [InlineData("lsprs-2018", 1)]
    public void Trials_in_a_room_give_the_same_bits_as_without_and_their_years_allocate_nothing(string example, int mostYearsThatAllocate)
    {
        using var scratch = new Scratch();
        (var file, var options) = (ValuationFile.Open(Paths.Example(example)), new ReadOptions { Tables = scratch.Folder, Context = new RunContext(Threads: 1) });
        Forecast forecast = ForecastAnalysis.Prepare(ForecastFiles.Read(file, options), options.Context);
        Economies[] trials = [.. Enumerable.Range(0, Trials).Select(trial => forecast.Settings.Markets.Trial(trial, seed: 1))];
        FundingRoom[] rooms = forecast.NewRooms();

        // This also grows the rooms to their full size.
        Assert.All(trials, trial => Assert.Equal(Figures(forecast, trial, null), Figures(forecast, trial, rooms)));

        // A trial's first COLA makes the arrays for its payments.
        Assert.All(trials, trial => Assert.InRange(YearsThatAllocate(forecast, trial, rooms), 0, mostYearsThatAllocate));
        Assert.Equal(forecast.Settings.Years, YearsThatAllocate(forecast, trials[0], null));
    }

    private static List<long> Figures(Forecast forecast, Economies trial, FundingRoom[] rooms)
    {
        var figures = new List<double>();
        forecast.Run(trial, (_, fund) => figures.AddRange(fund.Programs.SelectMany(Of)), rooms);
        return figures.ConvertAll(BitConverter.DoubleToInt64Bits);

        static double[] Of(ProgramPath program) =>
        [
            program.Latest.Aal, program.Latest.Assets, program.Latest.Contribution, program.Latest.Paid, program.Funding.NextYear?.AtStart ?? 0,
            .. program.Funding.Groups.SelectMany(group => group.Layers).SelectMany(layer => (double[])[layer.Year, layer.Balance, layer.Amortization.Years]),
        ];
    }

    private static int YearsThatAllocate(Forecast forecast, Economies trial, FundingRoom[] rooms)
    {
        long[] bytes = new long[forecast.Settings.Years + 1];
        ForecastYear latest = default;
        forecast.Run(trial, (year, fund) => (latest, bytes[year]) = (fund.Programs[0].Latest, GC.GetAllocatedBytesForCurrentThread()), rooms);
        Assert.True(latest.Aal > 0);
        return bytes.Zip(bytes.Skip(1)).Count(pair => pair.Second > pair.First);
    }
}

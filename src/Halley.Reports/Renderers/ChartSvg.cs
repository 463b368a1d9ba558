using System.Text;
using System.Xml;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Halley.Reports.Renderers;

/// <summary>Draws an exhibit's chart. Series differ in lightness and in dashes as well as in hue, so that they can be told apart in grey.</summary>
internal static class ChartSvg
{
    private static readonly OxyColor[] Colors = [.. ((string[])["#1F3A5F", "#D98A1F", "#6FA8D6", "#6B3A12", "#B9C2CC", "#000000"]).Select(OxyColor.Parse)];
    private static readonly LineStyle[] Dashes = [LineStyle.Solid, LineStyle.Dash, LineStyle.Dot, LineStyle.DashDot];

    /// <summary>As the source of an image, in which nothing can run; null if there is nothing to draw.</summary>
    public static string? Source(Exhibit exhibit) => Draw(exhibit) is { } svg ? $"data:image/svg+xml;base64,{Convert.ToBase64String(Encoding.UTF8.GetBytes(svg))}" : null;

    public static string? Draw(Exhibit exhibit)
    {
        Row[] rows = [.. (exhibit.Chart?.Rows?.Select(at => exhibit.Rows[at]) ?? exhibit.Rows).Where(row => !row.IsTotal)];
        if (exhibit.Chart is not { } chart || rows.Length < 2 || rows.SelectMany(row => chart.Y.Select(row.Cells.ElementAtOrDefault)).FirstOrDefault(CellText.IsFigure) is not { Unit: not Unit.Text } sample)
        {
            return null;
        }

        // Rows stand at their figures, leaving out a last one such as "Later"; with no figures they stand evenly.
        bool isScaled = rows.SkipLast(1).All(row => CellText.IsFigure(row.Cells[chart.X]));
        rows = isScaled && !CellText.IsFigure(rows[^1].Cells[chart.X]) ? rows[..^1] : rows;
        double X(int at) => isScaled ? rows[at].Cells[chart.X].Value : at;
        double Y(int at, int column) => rows[at].Cells.ElementAtOrDefault(column) is var cell && CellText.IsFigure(cell) ? cell.Value : double.NaN;
        var model = new PlotModel { DefaultFont = "Arial", DefaultFontSize = 12, PlotAreaBorderThickness = new OxyThickness(0, 0, 0, 1), Padding = new OxyThickness(24, 8, 24, 8) };
        model.Axes.Add(new LinearAxis
        {
            Position = AxisPosition.Bottom,
            Title = Plain(exhibit.Columns[chart.X]),
            MinimumMajorStep = 1,
            MinorTickSize = 0,
            MajorStep = isScaled ? double.NaN : Math.Ceiling(rows.Length / 16.0),
            LabelFormatter = x => isScaled ? Invariant($"{x:0.##}") : Plain(CellText.Format(rows.ElementAtOrDefault((int)Math.Round(x))?.Cells[chart.X] ?? default)).Replace(' ', chart.Kind == ChartKind.Waterfall ? '\n' : ' '),
        });
        model.Axes.Add(new LinearAxis
        {
            Position = AxisPosition.Left,
            MajorGridlineStyle = LineStyle.Solid,
            TickStyle = TickStyle.None,
            MaximumPadding = 0.05,
            MinimumPadding = chart.Kind == ChartKind.Bars ? 0 : 0.05,
            LabelFormatter = y => Short(sample.Unit, y),
        });
        model.Legends.Add(new Legend { LegendPlacement = LegendPlacement.Outside, LegendPosition = LegendPosition.TopLeft, LegendOrientation = LegendOrientation.Horizontal, LegendSymbolLength = 28, IsLegendVisible = chart.Kind != ChartKind.Waterfall });
        foreach ((int low, int high) in chart.Bands)
        {
            int[] known = [.. Enumerable.Range(0, rows.Length).Where(at => !double.IsNaN(Y(at, low) + Y(at, high)))];
            var band = new AreaSeries { Title = Plain($"{exhibit.Columns[low]} to {exhibit.Columns[high]}"), Color = OxyColors.Transparent, Fill = OxyColor.FromAColor((byte)(50 + (50 * model.Series.Count)), Colors[2]) };
            band.Points.AddRange(known.Select(at => new DataPoint(X(at), Y(at, low))));
            band.Points2.AddRange(known.Select(at => new DataPoint(X(at), Y(at, high))));
            model.Series.Add(band);
        }

        double[] stacked = new double[rows.Length];
        foreach ((int number, int column) in chart.Y.Index())
        {
            (string title, OxyColor color) = (Plain(exhibit.Columns[column]), chart.Y.Length <= 3 ? Colors[number] : OxyColor.Interpolate(OxyColors.LightSteelBlue, OxyColors.Black, number / (double)chart.Y.Length));
            color = chart.Kind == ChartKind.Lines ? Colors[number % Colors.Length] : color;
            if (chart.Kind == ChartKind.Lines)
            {
                model.Series.Add(new LineSeries { Title = title, Color = color, LineStyle = Dashes[number % Dashes.Length], ItemsSource = rows.Select((_, at) => new DataPoint(X(at), Y(at, column))).ToList() });
                continue;
            }

            var bars = new RectangleBarSeries { Title = title, FillColor = color, StrokeColor = OxyColors.White, StrokeThickness = 0.5, LabelFormatString = null };
            foreach (int at in Enumerable.Range(0, rows.Length).Where(at => !double.IsNaN(Y(at, column))))
            {
                stacked[at] = chart.Kind == ChartKind.Waterfall && at > 0 ? stacked[at - 1] : stacked[at];
                bars.Items.Add(new RectangleBarItem(X(at) - 0.4, stacked[at], X(at) + 0.4, stacked[at] += Y(at, column))
                {
                    Color = chart.Kind == ChartKind.Waterfall && Y(at, column) < 0 ? Colors[1] : OxyColors.Automatic,
                });
            }

            model.Series.Add(bars);
        }

        // The library measures text narrower than a browser draws it, and would clip the legend.
        foreach (Series series in model.Series)
        {
            series.Title += new string('\u00A0', series.Title.Length / 2);
        }

        return SvgExporter.ExportToString(model, 900, 340, isDocument: true);
    }

    // XML cannot hold every character, and the library takes ^{ and _{ for marks of its own.
    private static string Plain(string text) => string.Concat(CellText.Harmless(text).Where(XmlConvert.IsXmlChar)).Replace('{', '(').Replace('}', ')');

    private static string Short(Unit unit, double value) => unit switch
    {
        Unit.Percent => Invariant($"{value * 100:0.##}%"),
        Unit.Money or Unit.Cents => (value < 0 ? "-$" : "$") + Math.Abs(value) switch
        {
            >= 1e9 and var large => Invariant($"{large / 1e9:0.##} billion"),
            >= 1e6 and var large => Invariant($"{large / 1e6:0.##} million"),
            var small => Invariant($"{small:#,0}"),
        },
        _ => Invariant($"{value:#,0.######}"),
    };
}

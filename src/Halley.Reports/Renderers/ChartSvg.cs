using System.Text;
using System.Xml;
using Halley.Reports.Documents;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Halley.Reports.Renderers;

/// <summary>Draws an exhibit's chart. Series differ in lightness and in dashes as well as in hue, so that they can be told apart in grey.</summary>
internal static class ChartSvg
{
    private static readonly OxyColor[] Colors =
    [
        .. ((string[])["#1F3A5F", "#D98A1F", "#6FA8D6", "#6B3A12", "#B9C2CC", "#000000"]).Select(OxyColor.Parse),
    ];
    private static readonly OxyColor Pale = OxyColor.Parse("#C6DBF0");
    private static readonly double[]?[] Dashes = [null, [9, 5], [3, 4], [12, 4, 3, 4]];

    /// <summary>As the source of an image, in which nothing can run; null if there is nothing to draw.</summary>
    public static string? Source(Exhibit exhibit) =>
        Draw(exhibit) is { } svg
            ? $"data:image/svg+xml;base64,{Convert.ToBase64String(Encoding.UTF8.GetBytes(svg))}"
            : null;

    public static string? Draw(Exhibit exhibit)
    {
        Row[] rows =
        [
            .. (exhibit.Chart?.Rows?.Select(at => exhibit.Rows[at]) ?? exhibit.Rows).Where(row => !row.IsTotal),
        ];
        if (
            exhibit.Chart is not { } chart
            || rows.Length < 2
            || rows.SelectMany(row => chart.Y.Select(row.Cells.ElementAtOrDefault)).FirstOrDefault(CellText.IsFigure)
                is not { Unit: not Unit.Text } sample
        )
        {
            return null;
        }

        // Rows stand at their figures, leaving out a last one such as "Later"; with no figures they stand evenly.
        bool isScaled = rows.SkipLast(1).All(row => CellText.IsFigure(row.Cells[chart.X]));
        rows = isScaled && !CellText.IsFigure(rows[^1].Cells[chart.X]) ? rows[..^1] : rows;
        double X(int at) => isScaled ? rows[at].Cells[chart.X].Value : at;
        double Y(int at, int column) =>
            rows[at].Cells.ElementAtOrDefault(column) is var cell && CellText.IsFigure(cell) ? cell.Value : double.NaN;
        var model = new PlotModel
        {
            DefaultFont = "Arial",
            DefaultFontSize = 14,
            PlotAreaBorderThickness = new OxyThickness(0, 0, 0, 1),
            Padding = new OxyThickness(16, 8, 28, 12),
        };
        model.Axes.Add(
            new LinearAxis
            {
                Position = AxisPosition.Bottom,
                Title = Plain(exhibit.Columns[chart.X]),
                AxisTitleDistance = 10,
                FontSize = isScaled ? 14 : 12,
                TitleFontSize = 14,
                MinimumMajorStep = 1,
                MinorTickSize = 0,
                MajorStep =
                    isScaled ? double.NaN
                    : chart.Kind is ChartKind.Waterfall or ChartKind.Clusters ? 1
                    : Math.Ceiling(rows.Length / 13.0),
                LabelFormatter = x =>
                    isScaled
                        ? Invariant($"{x:0.##}")
                        : Plain(CellText.Format(rows.ElementAtOrDefault((int)Math.Round(x))?.Cells[chart.X] ?? default))
                            .Replace(' ', chart.Kind == ChartKind.Waterfall ? '\n' : ' '),
            }
        );

        // The axis reaches zero, so that a small change does not look like a large one.
        bool isNegative = chart
            .Y.Concat(chart.Bands.Select(band => band.Low))
            .Any(column => rows.Where((_, at) => Y(at, column) < 0).Any());
        model.Axes.Add(
            new LinearAxis
            {
                Position = AxisPosition.Left,
                Title = Plain(
                    chart.Measure
                        ?? (
                            chart.Y is [var lone]
                                ? exhibit.Columns[lone]
                                : sample.Unit switch
                                {
                                    Unit.Count => "Number",
                                    Unit.Percent => "Percent",
                                    Unit.Money or Unit.Cents => "Dollars",
                                    _ => "",
                                }
                        )
                ),
                AxisTitleDistance = 30,
                MajorGridlineStyle = LineStyle.Solid,
                TickStyle = TickStyle.None,
                IntervalLength = 36,
                MinimumMajorStep = sample.Unit is Unit.Money or Unit.Count ? 1 : 0,
                Minimum = isNegative ? double.NaN : 0,
                MaximumPadding = 0.1,
                MinimumPadding = 0.1,
                ExtraGridlines = [0],
                LabelFormatter = y => Short(sample.Unit, y),
            }
        );
        model.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.TopLeft,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendSymbolLength = chart.Kind == ChartKind.Lines ? 28 : 14,
                LegendItemSpacing = 12,
                LegendFontSize = 13,
                IsLegendVisible = chart.Y.Length + chart.Bands.Length > 1,
            }
        );
        int[] Known(params int[] columns) =>
            [.. Enumerable.Range(0, rows.Length).Where(at => columns.All(column => !double.IsNaN(Y(at, column))))];
        foreach ((int low, int high) in chart.Kind == ChartKind.Clusters ? [] : chart.Bands)
        {
            var band = new AreaSeries
            {
                Title = Plain($"{exhibit.Columns[low]} to {exhibit.Columns[high]}"),
                Color = OxyColors.Transparent,
                Fill = OxyColor.FromAColor((byte)(70 + (50 * model.Series.Count)), Colors[2]),
            };
            band.Points.AddRange(Known(low, high).Select(at => new DataPoint(X(at), Y(at, low))));
            band.Points2.AddRange(Known(low, high).Select(at => new DataPoint(X(at), Y(at, high))));
            model.Series.Add(band);
        }

        (double[] stacked, double width) = (
            new double[rows.Length],
            chart.Kind == ChartKind.Clusters ? 0.8 / chart.Y.Length : 0.8
        );
        foreach ((int number, int column) in chart.Y.Index())
        {
            string title = Plain(exhibit.Columns[column]);
            if (chart.Kind == ChartKind.Lines)
            {
                model.Series.Add(
                    new LineSeries
                    {
                        Title = title,
                        Color = Colors[number % Colors.Length],
                        StrokeThickness = 2.5,
                        Dashes = Dashes[number % Dashes.Length],
                        ItemsSource = rows.Select((_, at) => new DataPoint(X(at), Y(at, column))).ToList(),
                    }
                );
                continue;
            }

            var bars = new BarsWithKey
            {
                Title = title,
                FillColor = Fill(chart, number),
                StrokeColor = OxyColors.White,
                StrokeThickness = 0.5,
                LabelFormatString = null,
            };
            foreach (int at in Known(column))
            {
                double left = X(at) - 0.4 + (chart.Kind == ChartKind.Clusters ? number * width : 0);
                double from =
                    chart.Kind == ChartKind.Clusters ? 0
                    : chart.Kind == ChartKind.Waterfall ? bars.Items.LastOrDefault()?.Y1 ?? 0
                    : stacked[at];
                stacked[at] = from + Y(at, column);
                bars.Items.Add(
                    new RectangleBarItem(left, from, left + width, stacked[at])
                    {
                        Color =
                            chart.Kind == ChartKind.Waterfall && Y(at, column) < 0 ? Colors[1] : OxyColors.Automatic,
                    }
                );
                if (chart.Kind == ChartKind.Waterfall)
                {
                    string change = (Y(at, column) >= 0.5 ? "+" : "") + Short(sample.Unit, Y(at, column));
                    model.Annotations.Add(
                        new TextAnnotation
                        {
                            Text = change,
                            TextPosition = new DataPoint(X(at), Math.Max(from, stacked[at])),
                            FontSize = 12,
                            StrokeThickness = 0,
                            ClipByYAxis = false,
                            Offset = new ScreenVector(0, -3),
                        }
                    );
                }
            }

            model.Series.Add(bars);
        }

        foreach ((int low, int high) in chart.Kind == ChartKind.Clusters ? chart.Bands : [])
        {
            var whiskers = new LineSeries
            {
                Title = Plain($"{exhibit.Columns[low]} to {exhibit.Columns[high]}"),
                Color = OxyColors.Black,
            };
            whiskers.Points.AddRange(
                Known(low, high)
                    .SelectMany(at =>
                        ((double[])[Y(at, low), Y(at, high), double.NaN]).Select(y => new DataPoint(
                            X(at) - 0.4 + (width / 2),
                            y
                        ))
                    )
            );
            model.Series.Add(whiskers);
        }

        // The library measures text narrower than a browser draws it, and would clip the legend.
        foreach (Series series in model.Series)
        {
            series.Title += new string('\u00A0', series.Title.Length / 2);
        }

        return SvgExporter.ExportToString(model, 900, 340, isDocument: true);
    }

    // Many parts of a stack run from light to dark; a whisker needs a light bar behind it.
    private static OxyColor Fill(Chart chart, int number) =>
        chart.Y.Length > 3
            ? OxyColor.Interpolate(Pale, OxyColor.Parse("#06111F"), number / (chart.Y.Length - 1.0))
            : ((OxyColor[])[Colors[0], Colors[1], Pale])[chart.Kind == ChartKind.Clusters ? (number + 2) % 3 : number];

    // XML cannot hold every character, and the library takes ^{ and _{ for marks of its own.
    private static string Plain(string text) =>
        string.Concat(CellText.Harmless(text).Where(XmlConvert.IsXmlChar)).Replace('{', '(').Replace('}', ')');

    private static string Short(Unit unit, double value) =>
        unit switch
        {
            Unit.Percent => Invariant($"{value * 100:0.##}%"),
            Unit.Money or Unit.Cents => (value <= -0.5 ? "-$" : "$")
                + Math.Abs(value) switch
                {
                    >= 1e9 and var large => Invariant($"{large / 1e9:0.##} billion"),
                    >= 1e6 and var large => Invariant($"{large / 1e6:0.##} million"),
                    var small => Invariant($"{small:#,0}"),
                },
            _ => Invariant($"{value:#,0.######}"),
        };

    // The library's own key to a bar is too small to show its shade.
    private sealed class BarsWithKey : RectangleBarSeries
    {
        public override void RenderLegend(IRenderContext rc, OxyRect legendBox) =>
            rc.DrawRectangle(
                new OxyRect(legendBox.Left, legendBox.Center.Y - 7, legendBox.Width, 14),
                FillColor,
                OxyColors.Undefined,
                0,
                EdgeRenderingMode
            );
    }
}

namespace Halley.Tests.Rates;

/// <summary>Small XTbML files. The first table's values are on line 4.</summary>
internal static class MadeUpXtbml
{
    public static string FileOf(string id, params string[] tables) =>
        $"<XTbML>\n<ContentClassification><TableIdentity>{id}</TableIdentity><TableName>Made up</TableName><Comments/></ContentClassification>\n{string.Concat(tables)}</XTbML>";

    /// <summary>Every axis declares 1 to 99, whatever keys the values have.</summary>
    public static string Table(string axes, string values, string description = "Rates", string scaling = "0") =>
        $"<Table><MetaData><ScalingFactor>{scaling}</ScalingFactor><TableDescription>{description}</TableDescription>"
        + string.Concat(
            axes.Split(',')
                .Select(axis =>
                    $"<AxisDef><AxisName>{axis}</AxisName><MinScaleValue>1</MinScaleValue><MaxScaleValue>99</MaxScaleValue></AxisDef>"
                )
        )
        + $"</MetaData>\n<Values>{values}</Values></Table>\n";

    /// <summary>Cells written as "60=0.01 61=0.02".</summary>
    public static string Cells(string cells) =>
        $"<Axis>{string.Concat(cells.Split(' ').Select(cell => cell.Split('=')).Select(pair => $"<Y t=\"{pair[0]}\">{pair[1]}</Y>"))}</Axis>";

    public static string Row(int key, string cells) => $"<Axis t=\"{key}\">{Cells(cells)}</Axis>";

    public static string ByAge(string id, string cells) => FileOf(id, Table("Age", Cells(cells)));
}

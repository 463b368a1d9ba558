using System.Collections.Concurrent;
using System.Reflection;
using Halley.Core;
using Halley.Core.Accounting.Settings;
using Halley.Core.Formulas;
using Halley.Core.Liabilities;
using Halley.Core.Members;
using Halley.Core.Valuations;

namespace Halley.Cluster.Packing;

internal enum Form
{
    /// <summary>Is not sent, and arrives as null.</summary>
    LeftBehind,
    Real,

    /// <summary>A whole number, a flag or an enum.</summary>
    Whole,
    Optional,
    Struct,
    Text,
    Array,
    List,
    Dictionary,
    Class,
}

/// <summary>
/// How a declared type is sent. Every field of a class goes, so none that is added later can be missed, and a type that
/// cannot go is an error. Only Halley's own classes can be made from what is received.
/// </summary>
/// <param name="Form">The kind of thing that it is.</param>
/// <param name="Parts">The types of its items, or of its keys and values.</param>
/// <param name="Fields">Those of its base classes too.</param>
internal sealed record Layout(Form Form, Type[] Parts, FieldInfo[] Fields)
{
    /// <summary>The ways in which a dictionary may compare its keys, by number.</summary>
    public static readonly object?[] Comparers = [null, StringComparer.Ordinal, StringComparer.OrdinalIgnoreCase];

    // A forecast holds these, and its trials need none of them. Warnings name members.
    private static readonly Type[] LeftBehind =
    [
        typeof(BoundCensus),
        typeof(CensusValuation),
        typeof(KnownLiabilities),
        typeof(IReadOnlyList<Fault>),
        typeof(RiskSettings),
        typeof(ScenarioStep),
        typeof(FrontMatter),
        typeof(AccountingBasis),
    ];

    private static readonly Type[] NeverSent =
    [
        typeof(Census),
        typeof(CensusColumn),
        typeof(TextList),
        typeof(TextCodes),
        typeof(MemberResults),
        typeof(CostGroups),
    ];
    private static readonly ConcurrentDictionary<Type, Layout> Known = [];

    public static Layout Of(Type type) => Known.GetOrAdd(type, Make);

    /// <summary>The class of Halley.Core that a field of some wider type holds.</summary>
    public static Type Named(string name, Type declared) =>
        name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '.' or '+')
        && typeof(Release).Assembly.GetType(name) is { IsClass: true } type
        && type.IsAssignableTo(declared)
            ? type
            : throw new InvalidDataException($"A {name} cannot be sent as a {declared.Name}.");

    private static Layout Make(Type type)
    {
        (Type? generic, Type[] parts) = (
            type.IsGenericType ? type.GetGenericTypeDefinition() : null,
            type.GenericTypeArguments
        );
        bool isOwn =
            (type.Assembly == typeof(Release).Assembly || type.Assembly == typeof(Layout).Assembly)
            && !NeverSent.Contains(type)
            && !type.IsSubclassOf(typeof(Delegate));
        Form form =
            LeftBehind.Contains(type) ? Form.LeftBehind
            : type == typeof(double) ? Form.Real
            : type.IsPrimitive || type.IsEnum ? Form.Whole
            : generic == typeof(Nullable<>) ? Form.Optional
            : type.IsValueType ? Form.Struct
            : type == typeof(string) ? Form.Text
            : type.IsSZArray
            || generic == typeof(IReadOnlyList<>)
            || generic == typeof(IReadOnlyCollection<>)
            || generic == typeof(IEnumerable<>)
                ? Form.Array
            : generic == typeof(List<>) ? Form.List
            : generic == typeof(Dictionary<,>) || generic == typeof(IReadOnlyDictionary<,>) ? Form.Dictionary
            : isOwn || type == typeof(object) ? Form.Class
            : throw new NotSupportedException($"A {type} cannot be sent to a worker.");
        return new Layout(
            form,
            type.IsSZArray ? [type.GetElementType()!] : parts,
            form is Form.Struct or Form.Class ? [.. FieldsOf(type)] : []
        );
    }

    private static IEnumerable<FieldInfo> FieldsOf(Type? type) =>
        type is null
            ? []
            : FieldsOf(type.BaseType)
                .Concat(
                    type.GetFields(
                            BindingFlags.Instance
                                | BindingFlags.Public
                                | BindingFlags.NonPublic
                                | BindingFlags.DeclaredOnly
                        )
                        .OrderBy(field => field.Name, StringComparer.Ordinal)
                );
}

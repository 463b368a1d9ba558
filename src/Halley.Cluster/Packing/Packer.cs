using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Runtime.InteropServices;

namespace Halley.Cluster.Packing;

/// <summary>Turns objects into bytes for <see cref="Unpacker"/>, in the same build. Numbers keep every bit, and what was one object stays one.</summary>
internal sealed class Packer(BinaryWriter writer)
{
    /// <summary>What a reference starts with. One that has been seen is <see cref="Seen"/> plus its number.</summary>
    public const int Null = 0,
        New = 1,
        Seen = 2;

    // By type, since a list that is declared in two ways arrives as two things.
    private readonly Dictionary<Type, Dictionary<object, int>> numbers = [];
    private int count;

    /// <summary>The other side has its own copies of <paramref name="shared"/>, so they are only referred to.</summary>
    public static byte[] Pack<T>(T value, params IEnumerable<object> shared)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        var packer = new Packer(writer);
        foreach (object known in shared)
        {
            packer.NumbersOf(known.GetType()).TryAdd(known, packer.count++);
        }

        packer.Write(typeof(T), value);
        return bytes.ToArray();
    }

    private Dictionary<object, int> NumbersOf(Type type) =>
        CollectionsMarshal.GetValueRefOrAddDefault(numbers, type, out _) ??= new(ReferenceEqualityComparer.Instance);

    private void Write(Type type, object? value)
    {
        Layout layout = Layout.Of(type);
        switch (layout.Form)
        {
            case Form.LeftBehind:
                break;
            case Form.Real:
                writer.Write((double)value!);
                break;
            case Form.Whole:
                writer.Write7BitEncodedInt64(
                    value is float
                        ? throw new NotSupportedException("Use a double.")
                        : Convert.ToInt64(value, CultureInfo.InvariantCulture)
                );
                break;
            case Form.Struct:
                WriteFields(layout, value!);
                break;
            case var _ when value is null:
                writer.Write7BitEncodedInt(Null);
                break;
            case Form.Optional:
                writer.Write7BitEncodedInt(New);
                Write(layout.Parts[0], value);
                break;
            default:
                Dictionary<object, int> seen = NumbersOf(layout.Form == Form.Class ? value.GetType() : type);
                bool isNew = seen.TryAdd(value, count);
                writer.Write7BitEncodedInt(isNew ? New : Seen + seen[value]);
                if (isNew)
                {
                    count++;
                    WriteNew(type, layout, value);
                }

                break;
        }
    }

    private void WriteNew(Type type, Layout layout, object value)
    {
        switch (layout.Form, value)
        {
            case (Form.Text, string text):
                writer.Write(text);
                break;
            case (Form.Array or Form.List, IEnumerable<double> items):
                double[] reals = items as double[] ?? [.. items];
                writer.Write7BitEncodedInt(reals.Length);
                writer.Write(MemoryMarshal.AsBytes(reals.AsSpan()));
                break;
            case (Form.Array or Form.List, IEnumerable items):
                WriteItems(layout.Parts[0], items);
                break;
            case (Form.Dictionary, IDictionary map):
                writer.Write7BitEncodedInt(ComparerOf(map, layout.Parts[0]));
                WriteItems(layout.Parts[0], map.Keys);
                WriteItems(layout.Parts[1], map.Values);
                break;
            case (Form.Class, _):
                if (!type.IsSealed)
                {
                    Write(typeof(string), Layout.Named(value.GetType().FullName!, type).FullName);
                }

                WriteFields(Layout.Of(value.GetType()), value);
                break;
            default:
                throw new NotSupportedException($"A {value.GetType()} cannot be sent to a worker.");
        }
    }

    private void WriteFields(Layout layout, object value)
    {
        foreach (FieldInfo field in layout.Fields)
        {
            Write(field.FieldType, field.GetValue(value));
        }
    }

    private void WriteItems(Type type, IEnumerable items)
    {
        List<object?> all = [.. items.Cast<object?>()];
        writer.Write7BitEncodedInt(all.Count);
        all.ForEach(item => Write(type, item));
    }

    private static int ComparerOf(IDictionary map, Type key)
    {
        object? comparer = map.GetType().GetProperty("Comparer")?.GetValue(map),
            usual = typeof(EqualityComparer<>).MakeGenericType(key).GetProperty("Default")!.GetValue(null);
        return comparer == usual ? 0
            : Array.IndexOf(Layout.Comparers, comparer) is > 0 and int number ? number
            : throw new NotSupportedException($"The order or comparer of a {map.GetType()} cannot be sent.");
    }
}

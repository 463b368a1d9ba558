using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Halley.Cluster.Packing;

/// <summary>Makes the objects that <see cref="Packer"/> was given. No constructor of Halley's is run.</summary>
internal sealed class Unpacker(BinaryReader reader, List<object> seen)
{
    // A key has no hash code until all of it is there, so dictionaries are filled last.
    private readonly List<(IDictionary Map, IList Keys, IList Values)> maps = [];

    public static T Unpack<T>(byte[] bytes, params IEnumerable<object> shared)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        var unpacker = new Unpacker(reader, [.. shared]);
        var value = (T)unpacker.Read(typeof(T))!;
        foreach ((IDictionary map, IList keys, IList values) in unpacker.maps)
        {
            for (int at = 0; at < keys.Count; at++)
            {
                map.Add(keys[at]!, values[at]);
            }
        }

        return reader.BaseStream.Position == bytes.Length
            ? value
            : throw new InvalidDataException("There are bytes left over.");
    }

    private object? Read(Type type)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        Layout layout = Layout.Of(type);
        return layout.Form switch
        {
            Form.LeftBehind => null,
            Form.Real => reader.ReadDouble(),
            Form.Whole => type.IsEnum
                ? Enum.ToObject(type, reader.Read7BitEncodedInt64())
                : Convert.ChangeType(reader.Read7BitEncodedInt64(), type, CultureInfo.InvariantCulture),
            Form.Struct => ReadFields(RuntimeHelpers.GetUninitializedObject(type)),
            _ => reader.Read7BitEncodedInt() switch
            {
                Packer.Null => null,
                Packer.New => layout.Form == Form.Optional ? Read(layout.Parts[0]) : ReadNew(type, layout),
                int number => seen[number - Packer.Seen],
            },
        };
    }

    // It is numbered before its parts are read, as they may refer back to it.
    private object ReadNew(Type type, Layout layout)
    {
        int number = seen.Count;
        seen.Add(this);
        switch (layout.Form)
        {
            case Form.Text:
                return seen[number] = reader.ReadString();
            case Form.Array:
                return ReadItems((Array)(seen[number] = NewArray(layout.Parts[0])), layout.Parts[0]);
            case Form.List:
                var list = (IList)(seen[number] = Activator.CreateInstance(type)!);
                foreach (object? item in ReadItems(NewArray(layout.Parts[0]), layout.Parts[0]))
                {
                    list.Add(item);
                }

                return list;
            case Form.Dictionary:
                object[] comparer = Layout.Comparers[reader.Read7BitEncodedInt()] is { } special ? [special] : [];
                var map = (IDictionary)(
                    seen[number] = Activator.CreateInstance(
                        typeof(Dictionary<,>).MakeGenericType(layout.Parts),
                        comparer
                    )!
                );
                maps.Add(
                    (
                        map,
                        ReadItems(NewArray(layout.Parts[0]), layout.Parts[0]),
                        ReadItems(NewArray(layout.Parts[1]), layout.Parts[1])
                    )
                );
                return map;
            default:
                Type actual = type.IsSealed ? type : Layout.Named((string)Read(typeof(string))!, type);
                return ReadFields(seen[number] = RuntimeHelpers.GetUninitializedObject(actual));
        }
    }

    private object ReadFields(object value)
    {
        foreach (FieldInfo field in Layout.Of(value.GetType()).Fields)
        {
            field.SetValue(value, Read(field.FieldType));
        }

        return value;
    }

    private Array NewArray(Type item) =>
        reader.Read7BitEncodedInt() is >= 0 and int length && length <= reader.BaseStream.Length
            ? Array.CreateInstance(item, length)
            : throw new InvalidDataException("A list is longer than the message.");

    private Array ReadItems(Array items, Type type)
    {
        if (items is double[] reals)
        {
            reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(reals.AsSpan()));
            return items;
        }

        for (int at = 0; at < items.Length; at++)
        {
            items.SetValue(Read(type), at);
        }

        return items;
    }
}

using System.Text;
using Halley.Cluster;
using Halley.Cluster.Packing;
using Halley.Core;
using Halley.Core.Forecasts;
using Halley.Core.Liabilities;
using Halley.Core.Rates;

namespace Halley.Tests.Cluster;

public sealed class PackingTests
{
    // A field that no example fills would otherwise fail only in a user's run.
    [Fact]
    public void EveryFieldOfWhatIsSentCanBePacked()
    {
        Type[] own =
        [
            .. typeof(Release)
                .Assembly.GetTypes()
                .Where(type => type is { IsClass: true, ContainsGenericParameters: false }),
        ];
        (HashSet<Type> seen, List<string> refused) = ([typeof(object)], []);
        Array.ForEach(
            [
                typeof(Job),
                typeof(MemberParcel),
                typeof(TrialParcel),
                typeof(Totals),
                typeof(ProgramTrials),
                typeof(RateTable),
                typeof(Fault),
            ],
            type => Visit(type, type.Name)
        );
        Assert.True(refused.Count == 0, string.Join('\n', refused));
        Assert.Contains(typeof(LiabilityPath), seen);

        void Visit(Type type, string path)
        {
            try
            {
                if (seen.Add(type) && Layout.Of(type) is { Form: not Form.LeftBehind } layout)
                {
                    Array.ForEach([.. layout.Parts, .. own.Where(other => other.IsAssignableTo(type))], part =>
                        Visit(part, path)
                    );
                    Array.ForEach(layout.Fields, field => Visit(field.FieldType, $"{path}.{field.Name}"));
                }
            }
            catch (NotSupportedException exception)
            {
                refused.Add($"{path}: {exception.Message}");
            }
        }
    }

    [Theory]
    [InlineData("System.Text.StringBuilder")]
    [InlineData("System.Version, System.Runtime")]
    [InlineData("Halley.Cli.Terminal")]
    public void OnlyTheEnginesOwnClassesAreUnpacked(string name)
    {
        var fault = new Fault(new Place("a.yaml", 2), "Cause.", "Remedy.");
        byte[] packed = Packer.Pack<object>(fault),
            named = Named("Halley.Core.Fault");
        Assert.Equal(named, packed[..named.Length]);
        Assert.Equal(fault, Unpacker.Unpack<object>(packed));

        var refusal = Assert.Throws<InvalidDataException>(() => Unpacker.Unpack<object>(Named(name)));
        Assert.Contains(name, refusal.Message);

        static byte[] Named(string name) =>
            [Packer.New, Packer.New, (byte)name.Length, .. Encoding.UTF8.GetBytes(name)];
    }
}

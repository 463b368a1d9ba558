namespace Halley.Core;

/// <summary>Gathers errors and warnings, so that one run reports them all.</summary>
internal sealed class Faults
{
    private readonly HashSet<Fault> seen = [];
    private readonly List<Fault> errors = [];
    private readonly List<Fault> warnings = [];

    public IReadOnlyList<Fault> Errors => errors;

    public IReadOnlyList<Fault> Warnings => warnings;

    public void Add(Place place, string cause, string remedy) => Add(new Fault(place, cause, remedy));

    public void Add(Fault fault)
    {
        if (seen.Add(fault))
        {
            errors.Add(fault);
        }
    }

    public void Add(InputException exception)
    {
        foreach (Fault fault in exception.Faults)
        {
            Add(fault);
        }

        warnings.AddRange(exception.Warnings.Where(seen.Add));
    }

    public void Warn(Place place, string cause, string remedy) => Warn(new Fault(place, cause, remedy));

    public void Warn(Fault fault)
    {
        if (seen.Add(fault))
        {
            warnings.Add(fault);
        }
    }

    /// <summary>Runs one step. If its input is bad, notes why and goes on with <paramref name="otherwise"/>.</summary>
    public T Try<T>(Func<T> step, T otherwise)
    {
        try
        {
            return step();
        }
        catch (InputException exception)
        {
            Add(exception);
            return otherwise;
        }
    }

    public void Try(Action step)
    {
        try
        {
            step();
        }
        catch (InputException exception)
        {
            Add(exception);
        }
    }

    public void ThrowIfAny()
    {
        if (errors.Count > 0)
        {
            throw new InputException([.. errors]) { Warnings = [.. warnings] };
        }
    }
}

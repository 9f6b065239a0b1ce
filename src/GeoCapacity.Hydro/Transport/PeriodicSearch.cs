using System.Numerics.Tensors;

namespace GeoCapacity.Hydro.Transport;

/// <summary>
/// Brings a solver's lanes to the state that repeats from one spring–neap cycle to the next. A bay may take years to get there by
/// itself, so each cycle starts from a guess that <see cref="AndersonMixing"/> makes from the ones before.
/// </summary>
/// <param name="CellWeights">How much each cell counts in the distance between two states.</param>
/// <param name="Signed">Whether values may be negative.</param>
/// <param name="Tolerance">The uncertainty at which the search stops.</param>
internal sealed record PeriodicSearch(double[] CellWeights, bool Signed, double Tolerance)
{
    private const int MostCycles = 80;

    /// <summary>Searches, and then runs one cycle more from the state that it found.</summary>
    /// <param name="state">Each lane starts uniform, at the open sea's value.</param>
    /// <param name="cycle">Runs a cycle, given whether it is the last, and tells the share of it that is done.</param>
    /// <returns>The cycles run, and each lane's <see cref="TracerResult.Uncertainty"/>.</returns>
    public (int Cycles, double[] Uncertainties) Run(LaneState state, int lanes, Action<bool, Action<double>> cycle, Action<double> progress)
    {
        double[] weights = [.. CellWeights, .. new double[state.Rows - CellWeights.Length]];
        Lane[] searches = [.. Enumerable.Range(0, lanes).Select(lane => new Lane(this, new(weights), state[0, lane], state.Rows))];
        var (cycles, done) = (0, 0.0);
        for (var worst = 1.0; worst > Tolerance && cycles < MostCycles; worst = searches.Max(search => search.Uncertainty), cycles++)
        {
            // The error falls by a steady factor a cycle, so the cycles to go follow from how far it has fallen.
            var share = Math.Clamp(Math.Log(worst) / Math.Log(Tolerance), 0, 1);
            var until = done + (1 - done) / (2 + (cycles + 4) / (share + 0.3) * (1 - share));
            cycle(false, part => progress(double.Lerp(done, until, part)));
            done = until;
            foreach (var (lane, search) in searches.Index())
                search.Improve(state, lane);
        }

        cycle(true, part => progress(double.Lerp(done, 1, part)));
        return (cycles + 1, [.. searches.Select(search => search.Uncertainty)]);
    }

    /// <summary>One lane's search. It stops by itself, so that its result does not depend on the lanes beside it.</summary>
    private sealed class Lane(PeriodicSearch rules, AndersonMixing mixing, double sea, int rows)
    {
        private double[] guess = [.. Enumerable.Repeat(sea, rows)];
        private double? firstChange;

        public double Uncertainty { get; private set; } = 1;

        /// <summary>Replaces a cycle's outcome with the next guess.</summary>
        public void Improve(LaneState state, int lane)
        {
            if (Uncertainty > rules.Tolerance)
            {
                var image = new double[rows];
                for (var row = 0; row < rows; row++)
                    image[row] = state[row, lane];
                Improve(image);
            }

            for (var row = 0; row < rows; row++)
                state[row, lane] = (float)guess[row];
        }

        private void Improve(double[] image)
        {
            var next = Array.ConvertAll(mixing.Next(guess, image), value => (double)(float)(rules.Signed ? value : Math.Max(value, 0)));
            // A field that hardly differs from the sea's cannot be found more finely than floats tell the two apart.
            var scale = mixing.Norm(Array.ConvertAll(next, value => Math.Abs(value - sea) + 1e-2 * sea));
            var move = scale > 0 ? Distance(next, guess) / scale : 0;
            // A short move may be only a pause in the search, so a cycle must also change far less than the first one did.
            var change = Distance(image, guess);
            firstChange ??= change + 1e-4 * mixing.Norm(guess);
            Uncertainty = change == 0 ? 0 : Math.Max(move, change / firstChange.Value);
            guess = next;
        }

        private double Distance(double[] from, double[] to)
        {
            var difference = new double[rows];
            TensorPrimitives.Subtract<double>(from, to, difference);
            return mixing.Norm(difference);
        }
    }
}

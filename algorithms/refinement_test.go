package algorithms_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/labench/labench/algorithms"
	"github.com/labench/labench/algorithms/lap"
)

// Each row is a little smaller than the last, so the tolerance is that of the last,
// and refinement takes dozens of rounds.
func TestAssignedCostsOfEverySizeAreExact(t *testing.T) {
	for seed := range uint64(60) {
		r := rand.New(rand.NewPCG(seed, 2))
		rows := 20 + r.IntN(20)
		cols := rows + oneOf(r, 0, 0, 1, 9, -3)
		step, top := oneOf(r, 10, 25, 50), oneOf(r, 0, 900)
		p := matrix(rows, cols, func(i, j int) float64 {
			return math.Ldexp(oneOf(r, 1, r.Float64()), top-step*max(i, j/2)-r.IntN(2*step))
		})
		p.Maximize = r.IntN(3) > 0
		if r.IntN(3) == 0 {
			p = thinned(p, func(i, j int) bool { return i == j || r.IntN(3) == 0 })
		}
		o := &algorithms.Options{Algorithm: oneOf(r, "auto", "auto", "hungarian", "forest", "auction")}
		s, err := algorithms.Solve(t.Context(), p, o)
		if err == nil {
			err = lap.Verify(p, s)
		}
		if err != nil {
			t.Errorf("seed %d, %s: %v", seed, o.Algorithm, err)
		}
	}
}

package kernel

import (
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
)

// A row is random input for any kernel.
type row[T Num] struct {
	cost, price, label []T
	from               []int32
	mask               []uint8
	base               T
}

// randomRow draws from one of several ranges: all equal, full of ties, free of
// them, and one where integers wrap and floats are not all finite. Its slices
// start at any alignment and have neighbours that no kernel may touch.
func randomRow[T Num](rng *rand.Rand, n int) row[T] {
	plain := setOf[T](&portableVariant)
	span := []int64{1, 3, 50, 1 << 28, 0}[rng.IntN(5)]
	value := func() T {
		switch {
		case span > 0:
			return T(rng.Int64N(span) - span/2)
		case rng.IntN(8) == 0:
			return []T{plain.Inf, -plain.Inf, plain.Closed, plain.Inf - 1}[rng.IntN(4)]
		}
		return T(int64(rng.Uint64())) / 3
	}
	values := func() []T {
		s := make([]T, n+32)
		for j := range s {
			s[j] = value()
		}
		return s[rng.IntN(16):][:n]
	}
	r := row[T]{values(), values(), values(), make([]int32, n, n+16), make([]uint8, n), value()}
	closed, unreached, on := rng.IntN(5), rng.IntN(5), []float64{0, 0.02, 0.5, 1}[rng.IntN(4)]
	for j := range n {
		if rng.IntN(4) < closed {
			r.label[j] = plain.Closed
		} else if rng.IntN(4) < unreached {
			r.label[j] = plain.Inf
		}
		if r.from[j] = int32(j); rng.Float64() < on {
			r.mask[j] = On
		}
	}
	return r
}

// tame brings the row within a range in which no difference wraps or is NaN.
func (r *row[T]) tame() {
	const most = 1<<29 - 1
	tamed := func(x T) T {
		if math.IsNaN(float64(x)) {
			return 0
		}
		return max(-most, min(x, most))
	}
	for j := range r.cost {
		r.cost[j], r.price[j] = tamed(r.cost[j]), tamed(r.price[j])
	}
	r.base = tamed(r.base)
}

// results runs every scan on the row that seed gives, and prints what each did.
func results[T Num](set *Set[T], seed uint64, n int) map[string]string {
	rng := rand.New(rand.NewPCG(seed, uint64(n)))
	r := randomRow[T](rng, n)
	out := map[string]string{
		"Min":           fmt.Sprint(set.Min(r.label)),
		"Pick":          fmt.Sprint(set.Pick(r.label, set.Min(r.label), r.mask), set.Pick(r.cost, r.base, r.mask)),
		"ArgMin":        fmt.Sprint(set.ArgMin(r.cost, r.price, r.base, nil)),
		"ArgMin masked": fmt.Sprint(set.ArgMin(r.cost, r.price, r.base, r.mask)),
		"Range":         fmt.Sprint(set.Range(r.cost)),
	}
	room := Spare + rng.IntN(n+1)
	found := make([]int32, room+16)
	out["Unlike"] = fmt.Sprint(found[:set.Unlike(found[:room], r.cost, r.label, r.base)], found[room:])
	out["Relax"] = fmt.Sprint(set.Relax(r.cost, r.price, r.label, r.from, r.base, -7), r.label[:n+16], r.from[:n+16])
	for _, negate := range []bool{false, true} {
		copy(r.label, r.cost)
		set.Orient(r.label, r.label, []T{7, set.Inf}[n%2], negate)
		out["Orient"] += fmt.Sprint(r.label[:n+16])
	}

	r.tame()
	out["TwoMin"] = fmt.Sprint(set.TwoMin(r.cost, r.price))
	out["Lead"] = fmt.Sprint(set.Lead(r.cost, r.price, r.label))
	out["Least"] = fmt.Sprint(set.Least(r.cost, r.price, r.label))
	out["Within"] = fmt.Sprint(found[:set.Within(found[:room], r.cost, r.price, r.label, r.base)], found[room:])
	if n >= Classes {
		out["Threshold"] = fmt.Sprint(set.Threshold(r.cost, r.price, r.label, 1+rng.IntN(Classes)))
	}

	for j := range n {
		r.cost[j], r.price[j] = T(rng.IntN(1<<20))/3, T(-rng.IntN(1<<20))
	}
	set.Quantize(r.from, r.cost, r.price, nil, 5, 1<<20, rng.IntN(21)-10)
	out["Quantize"] = fmt.Sprint(r.from[:n+16])
	return out
}

func testSet[T Num](t *testing.T, v *variant) {
	set, plain := setOf[T](v), setOf[T](&portableVariant)
	for n := 0; n < 700; n += 1 + n/140*37 {
		for seed := range uint64(12) {
			got := results(set, seed, n)
			for name, want := range results(plain, seed, n) {
				if got[name] != want {
					t.Fatalf("%s, n = %d, seed %d:\ngot  %s\nwant %s", name, n, seed, got[name], want)
				}
			}
		}
	}
}

func testTranspose[T Num](t *testing.T, v *variant) {
	sizes := []int{0, 1, 3, 4, 8, 15, 16, 17, 64, 70, 131}
	for _, rows := range sizes {
		for _, cols := range sizes {
			stride := cols + rows%3
			src, dst := make([]T, rows*stride), make([]T, rows*cols)
			for k := range src {
				src[k] = T(k + 1)
			}
			setOf[T](v).Transpose(dst, src, rows, cols, stride)
			for k, got := range dst {
				if got != src[k%rows*stride+k/rows] {
					t.Fatalf("%d × %d: element %d became %v", rows, cols, k, got)
				}
			}
		}
	}
}

func testNarrow(t *testing.T, v *variant) {
	const shift = math.MaxInt64 - 1000
	defer func(old *variant) { active = old }(active)
	active = v
	for n := range 70 {
		src, got, want := make([]int64, n), make([]int32, n+1), make([]int32, n+1)
		for _, sign := range []int32{1, -1} {
			for j := range src {
				src[j], want[j] = shift+int64(9-j*j), sign*int32(9-j*j)
			}
			if Narrow(got, src, shift, sign < 0); !slices.Equal(got, want) {
				t.Fatalf("got %v, want %v", got, want)
			}
		}
	}
}

func TestVariantsAgree(t *testing.T) {
	for _, v := range variants {
		t.Run(v.name, func(t *testing.T) {
			if !v.supported {
				t.Skip("not supported here")
			}
			testTranspose[int32](t, v)
			testTranspose[int64](t, v)
			testTranspose[float64](t, v)
			testNarrow(t, v)
			if v != &portableVariant {
				t.Run("int32", func(t *testing.T) { testSet[int32](t, v) })
				t.Run("int64", func(t *testing.T) { testSet[int64](t, v) })
				t.Run("float64", func(t *testing.T) { testSet[float64](t, v) })
			}
		})
	}
}

func TestKnownRow(t *testing.T) {
	set := For[int64]()
	cost, price := []int64{9, 4, 7, 3, 8}, []int64{0, 1, 4, -2, 0}
	label, from := []int64{5, set.Closed, set.Inf, 4, set.Inf}, make([]int32, 5)
	found, coarse := make([]int32, 2+Spare), make([]int32, 5)
	set.Quantize(coarse, cost, price, nil, -3, 5, -1)
	for _, c := range []struct{ got, want string }{
		{fmt.Sprint(set.Relax(cost, price, label, from, 1, 6), label[2:], from), "4 [4 4 9] [0 0 6 0 6]"},
		{fmt.Sprint(set.Pick(label, 4, []uint8{On, On, 0, On, 0}), set.Pick(label, 4, make([]uint8, 5))), "3 2"},
		{fmt.Sprint(set.ArgMin(cost, price, 1, []uint8{On, 0, 0, On, On})), "6 3"},
		{fmt.Sprint(set.TwoMin(cost, price)), "3 1 3 2"},
		{fmt.Sprint(set.Lead(cost[2:], price[2:], nil)), "3 0 5"},
		{fmt.Sprint(set.Least(cost, price, nil)), "3"},
		{fmt.Sprint(set.Range(cost)), "3 9 true"},
		{fmt.Sprint(For[float64]().Range([]float64{2, math.NaN(), -1})), "-1 2 false"},
		{fmt.Sprint(found[:set.Within(found, cost, price, nil, 5)]), "[1 2]"},
		{fmt.Sprint(found[:set.Unlike(found, cost, nil, 4)]), "[0 2]"},
		{fmt.Sprint(found[:For[float64]().Unlike(found, []float64{2, math.NaN(), -1}, nil, 2)]), "[1 2]"},
		{fmt.Sprint(coarse), "[2 0 0 1 2]"},
	} {
		if c.got != c.want {
			t.Errorf("got %s, want %s", c.got, c.want)
		}
	}
}

func TestAllocGivesZeroesWithoutPadding(t *testing.T) {
	for _, n := range []int{0, 1, hugePage / 32, hugePage/8 + 1} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		s := Alloc[int64](n)
		runtime.ReadMemStats(&after)
		if len(s) != n || slices.ContainsFunc(s, func(x int64) bool { return x != 0 }) {
			t.Errorf("n = %d: got %d elements, or not zeroes", n, len(s))
		}
		if extra := int(after.TotalAlloc-before.TotalAlloc) - 8*n; extra > hugePage/16 {
			t.Errorf("n = %d: %d bytes of padding", n, extra)
		}
	}
}

func TestChoose(t *testing.T) {
	all := []*variant{{name: "portable", supported: true}, {name: "avx2", supported: true}, {name: "avx512"}}
	for name, want := range map[string]string{
		"":         "avx2 <nil>",
		"portable": "portable <nil>",
		"avx512":   "is not supported by this processor or build; unset it or use one of: portable, avx2",
		"sse":      `LABENCH_KERNEL="sse" is not a kernel variant`,
	} {
		v, err := choose(all, name)
		if got := fmt.Sprint(v.name, " ", err); !strings.Contains(got, want) {
			t.Errorf("%q: got %s, want %s", name, got, want)
		}
	}
}

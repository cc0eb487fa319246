package kernel

import (
	"fmt"
	"math/rand/v2"
	"testing"
)

// BenchmarkRow times each scan on rows of an n × n matrix, taken in a
// scattered order as solvers take them.
func BenchmarkRow(b *testing.B) {
	for _, v := range variants {
		if v.supported {
			benchmarkSet[int32](b, v)
			benchmarkSet[int64](b, v)
			benchmarkSet[float64](b, v)
		}
	}
}

func benchmarkSet[T Num](b *testing.B, v *variant) {
	const n = 2000
	set, rng := setOf[T](v), rand.New(rand.NewPCG(1, 2))
	matrix, other := Alloc[T](n*n), Alloc[T](n*n)
	for k := range matrix {
		matrix[k] = T(rng.IntN(1e6))
	}
	price, label, from, mask := make([]T, n), make([]T, n), make([]int32, n), make([]uint8, n)
	run := func(name string, scan func(cost []T)) {
		b.Run(fmt.Sprintf("kernel=%s/type=%T/op=%s", v.name, T(0), name), func(b *testing.B) {
			for i := 0; b.Loop(); i = (i + 773) % n {
				scan(matrix[i*n:][:n])
			}
		})
	}
	run("Relax", func(cost []T) { set.Relax(cost, price, label, from, 0, 1) })
	run("Min", func([]T) { set.Min(label) })
	run("Pick", func([]T) { set.Pick(label, 1, mask) })
	run("ArgMin", func(cost []T) { set.ArgMin(cost, price, 0, mask) })
	run("TwoMin", func(cost []T) { set.TwoMin(cost, price) })
	run("Lead", func(cost []T) { set.Lead(cost, price, cost) })
	run("Least", func(cost []T) { set.Least(cost, price, cost) })
	run("Unlike", func([]T) { set.Unlike(from, price, price, 0) })
	run("Quantize", func(cost []T) { set.Quantize(from, cost, price, cost, 0, 1e6, 2) })
	run("Range", func(cost []T) { set.Range(cost) })
	run("Threshold", func(cost []T) { set.Threshold(cost, price, cost, 16) })
	run("Within", func(cost []T) { set.Within(from, cost, price, cost, 1e4) })
	run("TransposeAll", func([]T) { set.Transpose(other, matrix, n, n, n) })
}

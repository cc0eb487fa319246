//lint:file-ignore ST1001 avo programs read as assembly only with dot imports.

package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// openMinimum returns functions that take in labels and return the least that
// is not Closed. Integers are compared less one, which wraps Closed round to
// the greatest value; a NaN is passed over as it is.
func openMinimum(t target) (take func(k int, label vector), finish func()) {
	if t.float {
		best := t.copies(t.inf(), unroll)
		return func(k int, label vector) { t.lower(best[k], label) },
			func() { t.result(0, t.fold(merge(best, t.lower), t.lower)) }
	}
	best, one := t.copies(t.constant(t.greatest()-1), unroll), t.constant(1)
	return func(k int, label vector) { t.lower(best[k], t.sub(label, one)) },
		func() { t.result(0, t.add(t.fold(merge(best, t.lower), t.lower), one)) }
}

func least(t target) {
	label := arrayOf("label", t.size())
	take, finish := openMinimum(t)
	t.sweep(length("label"), each(func(j reg.Register, k int) { take(k, t.copy(t.at(label, j, k))) }))
	finish()
}

func relax(t target) {
	reduced, label, from := t.reduced(), arrayOf("label", t.size()), arrayOf("from", 4)
	base, tail := t.argument("base"), t.int32s(target{wide: t.wide}.argument("tail"))
	take, finish := openMinimum(t)
	t.sweep(length("cost"), each(func(j reg.Register, k int) {
		r, d := t.add(reduced(j, k), base), t.copy(t.at(label, j, k))
		better := t.less(r, d)
		t.set(d, r, better)
		VMOVUPS(d, t.at(label, j, k))
		take(k, d)
		// A masked store is slow on AMD processors in AVX2, and a hundred times
		// slower in AVX-512 on a page that was never written.
		tails := t.int32s(t.vec())
		VMOVUPS(t.at(from, j, k), tails)
		if t.wide {
			VMOVDQA32(tail, better, tails)
		} else {
			VBLENDVPS(t.pack(better.(vector)), tail, tails, tails)
		}
		VMOVUPS(tails, t.at(from, j, k))
	}))
	finish()
}

func pick(t target) {
	label, prefer, wanted := arrayOf("label", t.size()), arrayOf("prefer", 1), t.argument("least")
	first, done := GP64(), newLabel("picked")
	MOVQ(I32(-1), first)
	t.sweep(length("label"), func(j reg.Register, count int) {
		matches := func(k int) mask { return t.equal(t.copy(t.at(label, j, k)), wanted) }
		some, next, at := matches(0), newLabel("next"), GP64()
		for k := 1; k < count; k++ {
			t.or(some, matches(k))
		}
		bits := t.bits(some)
		TESTQ(bits, bits)
		JZ(next)
		found := t.word(count, matches)
		TZCNTQ(found, at)
		ADDQ(j, at)
		CMPQ(at, first)
		CMOVQCS(at, first) // unsigned, so that any index is below -1
		ANDQ(t.word(count, func(k int) mask { return t.byteMask(t.at(prefer, j, k)) }), found)
		JZ(next)
		TZCNTQ(found, first)
		ADDQ(j, first)
		JMP(done)
		place(next)
	})
	place(done)
	Store(first, ReturnIndex(0))
}

// A leader holds, lane by lane, a least value and the first index with it, or
// Inf and -1.
type leader struct{ value, at vector }

func newLeader(t target, inf vector) leader { return leader{t.copy(inf), t.constant(-1)} }

// offer takes r, at the given indices, where it is less, and returns where.
func (l leader) offer(t target, r, index vector) mask {
	better := t.less(r, l.value)
	t.set(l.at, index, better)
	t.lowerWhere(l.value, r, better)
	return better
}

// report returns the best of the leaders as results i and i+1, and its index.
func report(t target, i int, leaders ...leader) vector {
	value := t.copy(leaders[0].value)
	for _, l := range leaders[1:] {
		t.lower(value, l.value)
	}
	value = t.fold(value, t.lower)
	t.result(i, value)
	none := t.ints().inf()
	at := t.copy(none)
	for _, l := range leaders {
		t.ints().lower(at, t.where(t.equal(l.value, value), l.at, none))
	}
	at = t.fold(at, t.ints().lower)
	t.indexResult(i+1, at)
	return at
}

func argMin(t target, masked bool) {
	reduced, base, inf, n := t.reduced(), t.argument("base"), t.inf(), length("cost")
	var allowed array
	if masked {
		allowed = arrayOf("mask", 1)
	}
	leaders := []leader{newLeader(t, inf), newLeader(t, inf)}
	j, index, step := zero(), t.laneNumbers(), t.constant(int64(t.lanes()))
	scan := func(k int) {
		r := t.add(reduced(j, k), base)
		if masked {
			r = t.where(t.byteMask(t.at(allowed, j, k)), r, inf)
		}
		leaders[k].offer(t, r, index)
		t.ints().increase(index, step)
	}
	loop(j, n, 2*t.lanes(), func() { scan(0); scan(1) })
	loop(j, n, t.lanes(), func() { scan(0) })
	remainder(j, n, t.lanes(), func() {
		index = t.ints().add(t.splat(j), t.laneNumbers())
		scan(0)
	})
	report(t, 0, leaders...)
}

// A podium holds, lane by lane, the two least values.
type podium struct{ first, second leader }

// twoMin either finds the second's index too, or fetches the next row. Without that
// index there are registers for two podiums, which then do not wait for each other.
func twoMin(t target, secondAt bool) {
	reduced, inf, n := t.reduced(), t.inf(), length("cost")
	podiums := []podium{{newLeader(t, inf), newLeader(t, inf)}}
	fetch := func(reg.Register, int) {}
	if !secondAt {
		podiums = append(podiums, podium{newLeader(t, inf), leader{value: t.copy(inf)}})
		fetch = t.fetcher(fullRate)
	}
	j, index, step := zero(), t.laneNumbers(), t.constant(int64(t.lanes()))
	scan := func(p podium, r, index vector) {
		displaced := t.less(r, p.first.value)
		if secondAt {
			t.set(p.second.at, t.where(displaced, p.first.at, index), t.less(r, p.second.value))
		}
		t.set(p.first.at, index, displaced)
		t.lower(p.second.value, t.greater(p.first.value, r, displaced))
		t.lowerWhere(p.first.value, r, displaced)
	}
	for _, vectors := range []int{unroll, 1} {
		loop(j, n, vectors*t.lanes(), func() {
			for k := range vectors {
				fetch(j, k)
				scan(podiums[k%len(podiums)], reduced(j, k), index)
				t.ints().increase(index, step)
			}
		})
	}
	seen := t.splat(j)
	remainder(j, n, t.lanes(), func() {
		last := t.ints().add(t.splat(j), t.laneNumbers())
		scan(podiums[0], t.where(t.ints().less(last, seen), inf, reduced(j, 0)), last)
	})
	var firsts []leader
	for _, p := range podiums {
		firsts = append(firsts, p.first)
	}
	winner := report(t, 0, firsts...)
	// The winner gives way to the second of its lane.
	for _, p := range podiums {
		won := t.ints().equal(winner, p.first.at)
		t.set(p.first.value, p.second.value, won)
		if secondAt {
			t.set(p.first.at, p.second.at, won)
		}
	}
	if secondAt {
		report(t, 2, firsts...)
		return
	}
	t.lower(firsts[0].value, firsts[1].value)
	t.result(2, t.fold(firsts[0].value, t.lower))
}

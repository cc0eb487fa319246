//lint:file-ignore ST1001 avo programs read as assembly only with dot imports.

package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// rowsAhead is how many rows before their turn a transposition fetches.
const rowsAhead = 8

func extremes(t target) {
	cost, lo, hi := arrayOf("cost", t.size()), t.copies(t.inf(), unroll), t.copies(t.minusInf(), unroll)
	flaws := t.constant(0)
	t.sweep(length("cost"), each(func(j reg.Register, k int) {
		c := t.copy(t.at(cost, j, k))
		t.lower(lo[k], c)
		t.raise(hi[k], c)
		if t.float {
			VORPD(t.sub(c, c), flaws, flaws) // NaN unless c is finite
		}
	}))
	t.result(0, t.fold(merge(lo, t.lower), t.lower))
	t.result(1, t.fold(merge(hi, t.raise), t.raise))
	finite := GP8()
	CMPQ(t.bits(t.equal(flaws, flaws)), U32(1<<t.lanes()-1))
	SETEQ(finite)
	Store(finite, ReturnIndex(2))
}

func narrow(t target) {
	dst, src, ints := arrayOf("dst", 4), arrayOf("src", 8), target{wide: t.wide}
	shift, sign := t.int32s(ints.argument("shift")), t.int32s(ints.argument("sign"))
	t.sweep(length("src"), each(func(j reg.Register, k int) {
		c := t.pack(t.copy(t.at(src, j, k)))
		VPSUBD(shift, c, c)
		VPSIGND(sign, c, c)
		VMOVUPS(c, t.at(dst, j, k))
	}))
}

func lowered(t target) {
	dst, cost, ceiling := arrayOf("dst", t.size()), arrayOf("cost", t.size()), t.argument("ceiling")
	t.sweep(length("dst"), each(func(j reg.Register, k int) {
		c := t.copy(t.at(cost, j, k))
		t.lower(c, ceiling)
		VMOVUPS(c, t.at(dst, j, k))
	}))
}

// negated cuts off before it negates, since the least integer has no negative.
func negated(t target) {
	dst, cost, nought := arrayOf("dst", t.size()), arrayOf("cost", t.size()), t.constant(0)
	floor := t.sub(nought, t.argument("ceiling"))
	t.sweep(length("dst"), each(func(j reg.Register, k int) {
		c := t.copy(t.at(cost, j, k))
		t.raise(c, floor)
		VMOVUPS(t.sub(nought, c), t.at(dst, j, k))
	}))
}

func quantize(t target) {
	const writeAhead = 4096
	reduced, dst, scale := t.reducedAhead(fullRate), arrayOf("dst", 4), scaler(t)
	base, ceiling := t.argument("base"), t.argument("ceiling")
	t.sweep(length("cost"), each(func(j reg.Register, k int) {
		r := t.copy(ceiling)
		t.lower(r, t.add(reduced(j, k), base))
		to := t.at(dst, j, k)
		if to.Disp%cacheLine == 0 {
			PREFETCHT0(to.Offset(writeAhead))
		}
		VMOVUPS(scale(r), to)
	}))
}

// scaler returns a function that multiplies by 2^shift and truncates to int32.
func scaler(t target) func(vector) Op {
	if t.float {
		exponent := Load(Param("shift"), GP64())
		ADDQ(U32(1023), exponent)
		SHLQ(U8(52), exponent)
		factor := t.splat(exponent)
		return func(r vector) Op {
			q := t.int32s(t.vec())
			choose(t.wide, VCVTTPD2DQ, VCVTTPD2DQY)(t.apply(VMULPD, factor, r), q)
			return q
		}
	}
	shift, up := t.argument("shift"), t.constant(0)
	t.raise(up, shift)
	down := t.sub(up, shift)
	return func(r vector) Op {
		r = t.apply(choose(t.long, VPSLLVQ, VPSLLVD), up, r)
		return t.pack(t.apply(choose(t.long, VPSRLVQ, VPSRLVD), down, r))
	}
}

// transposeStrip transposes as many rows of src as a vector has lanes, a square tile
// at a time. A tile takes as many perfect shuffles of its rows as its side has bits.
func transposeStrip(t target) {
	side, interleave := t.lanes(), interleaver(t)
	src, dst := arrayOf("src", t.size()), arrayOf("dst", t.size())
	stride, rows, cols := Load(Param("stride"), GP64()), Load(Param("rows"), GP64()), Load(Param("cols"), GP64())
	walk := func(first Mem, step reg.Register, visit func(k int, row Mem)) {
		row := array{GP64(), t.size()}
		LEAQ(first, row.base)
		for k := range side {
			visit(k, Mem{Base: row.base})
			LEAQ(t.at(row, step, 0), row.base)
		}
	}
	// The processor does not foresee reads a stride apart, so fetch those of a later strip.
	ahead := GP64()
	IMUL3Q(U32(rowsAhead*t.size()), stride, ahead)
	j := zero()
	tile := func() {
		vectors := make([]vector, side)
		walk(t.at(src, j, 0), stride, func(k int, row Mem) {
			vectors[k] = t.copy(row)
			PREFETCHT0(Mem{Base: row.Base, Index: ahead, Scale: 1, Disp: (side - 1) * t.size()})
		})
		for span := 1; span < side; span *= 2 {
			var next []vector
			for k := range side / 2 {
				low, high := interleave(vectors[k], vectors[k+side/2])
				next = append(next, low, high)
			}
			vectors = next
		}
		offset := GP64()
		MOVQ(j, offset)
		IMULQ(rows, offset)
		walk(t.at(dst, offset, 0), rows, func(k int, row Mem) { VMOVUPS(vectors[k], row) })
	}
	loop(j, cols, side, tile)
	remainder(j, cols, side, tile)
}

// interleaver returns a function that takes lanes from a and b in turn.
func interleaver(t target) func(a, b vector) (low, high vector) {
	if !t.wide {
		return func(a, b vector) (low, high vector) {
			x := t.apply(choose(t.long, VPUNPCKLQDQ, VPUNPCKLDQ), b, a)
			y := t.apply(choose(t.long, VPUNPCKHQDQ, VPUNPCKHDQ), b, a)
			low, high = t.vec(), t.vec()
			VPERM2I128(U8(0x20), y, x, low)
			VPERM2I128(U8(0x31), y, x, high)
			return low, high
		}
	}
	lows := t.table("lows", func(k int) int { return k/2 + k%2*t.lanes() })
	highs := t.table("highs", func(k int) int { return (k+t.lanes())/2 + k%2*t.lanes() })
	return func(a, b vector) (low, high vector) {
		low = t.copy(a)
		choose(t.long, VPERMT2Q, VPERMT2D)(b, lows, low)
		choose(t.long, VPERMT2Q, VPERMT2D)(b, highs, a)
		return low, a
	}
}

func prefetch() {
	TEXT("prefetch", NOSPLIT, "func(start *byte, size int)")
	Pragma("noescape")
	start, j := Load(Param("start"), GP64()), zero()
	loop(j, Load(Param("size"), GP64()), 64, func() { PREFETCHT0(Mem{Base: start, Index: j, Scale: 1}) })
	RET()
}

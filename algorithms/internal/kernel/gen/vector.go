//lint:file-ignore ST1001 avo programs read as assembly only with dot imports.

package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A target is an instruction set and a number type. Its methods emit one
// operation each; a method that returns a register has put its result in a new
// one, and any other changes its first argument.
type target struct {
	wide  bool // AVX-512, not AVX2
	long  bool // lanes of 64 bits, not 32
	float bool
}

type (
	vector = reg.VecVirtual
	// A mask is an opmask register in AVX-512, and lanes of all ones in AVX2.
	mask        = reg.Register
	instruction = func(...Op)
)

func choose[E any](condition bool, yes, no E) E {
	if condition {
		return yes
	}
	return no
}

func (t target) size() int   { return choose(t.long, 8, 4) }
func (t target) lanes() int  { return choose(t.wide, 64, 32) / t.size() }
func (t target) vec() vector { return choose(t.wide, ZMM, YMM)() }

// ints is the target of integers as wide as t's lanes, which hold indices.
func (t target) ints() target { return target{wide: t.wide, long: t.long} }

// int32s is the part of v that holds one int32 for each of t's lanes.
func (t target) int32s(v vector) Op {
	if !t.long {
		return v
	}
	return choose(t.wide, v.AsY(), v.AsX())
}

func (t target) by(int32s, int64s, float64s instruction) instruction {
	return choose(t.float, float64s, choose(t.long, int64s, int32s))
}

func (t target) apply(op instruction, operands ...Op) vector {
	v := t.vec()
	op(append(operands, v)...)
	return v
}

func (t target) copy(x Op) vector          { return t.apply(VMOVUPS, x) }
func (t target) add(a vector, b Op) vector { return t.apply(t.by(VPADDD, VPADDQ, VADDPD), b, a) }
func (t target) sub(a vector, b Op) vector { return t.apply(t.by(VPSUBD, VPSUBQ, VSUBPD), b, a) }
func (t target) increase(a vector, b Op)   { t.by(VPADDD, VPADDQ, VADDPD)(b, a, a) }

// lower and raise move a to x where x is beyond it; a NaN in x is passed over.
func (t target) lower(a, x vector) {
	if t == (target{long: true}) {
		t.set(a, x, t.less(x, a))
		return
	}
	t.by(VPMINSD, VPMINSQ, VMINPD)(a, x, a)
}

func (t target) raise(a, x vector) {
	if t == (target{long: true}) {
		t.set(a, x, t.less(a, x))
		return
	}
	t.by(VPMAXSD, VPMAXSQ, VMAXPD)(a, x, a)
}

// lowerWhere is lower, given where x is less.
func (t target) lowerWhere(a, x vector, less mask) {
	if t == (target{long: true}) {
		t.set(a, x, less)
		return
	}
	t.lower(a, x)
}

// greater returns the greater of a and x, given where x is less. A NaN in x stays.
func (t target) greater(a, x vector, less mask) vector {
	if t == (target{long: true}) {
		return t.where(less, a, x)
	}
	return t.apply(t.by(VPMAXSD, VPMAXSQ, VMAXPD), x, a)
}

func (t target) compare(ints instruction, predicate U8, a, b vector) mask {
	m := choose[mask](t.wide, K(), YMM())
	if t.float {
		VCMPPD(predicate, b, a, m)
	} else {
		ints(a, b, m)
	}
	return m
}

func (t target) less(a, b vector) mask {
	return t.compare(choose(t.long, VPCMPGTQ, VPCMPGTD), 0x11, a, b)
}

func (t target) equal(a, b vector) mask {
	return t.compare(choose(t.long, VPCMPEQQ, VPCMPEQD), 0, a, b)
}

// set copies x to a in the lanes that m has on.
func (t target) set(a, x vector, m mask) {
	if t.wide {
		choose(t.long, VMOVDQA64, VMOVDQA32)(x, m, a)
	} else {
		choose(t.long, VBLENDVPD, VBLENDVPS)(m, x, a, a)
	}
}

// where returns x in the lanes that m has on, and other elsewhere.
func (t target) where(m mask, x, other vector) vector {
	v := t.copy(other)
	t.set(v, x, m)
	return v
}

func (t target) or(a, b mask) {
	if t.wide {
		KORW(a, b, a)
	} else {
		VPOR(a, b, a)
	}
}

// bits returns m with one bit for each lane.
func (t target) bits(m mask) reg.GPVirtual {
	r := GP64()
	choose(t.wide, KMOVW, choose(t.long, VMOVMSKPD, VMOVMSKPS))(m, r.As32())
	return r
}

// word returns so many masks side by side, with one bit for each lane.
func (t target) word(count int, of func(k int) mask) reg.GPVirtual {
	group, bits := 1, func(k int) reg.GPVirtual { return t.bits(of(k)) }
	if !t.wide && count*t.lanes()%32 == 0 {
		// Moving bits out of a vector is slow, so 32 lanes are first packed into one.
		group, bits = 32/t.lanes(), func(k int) reg.GPVirtual { return t.packedBits(k, of) }
	}
	all := bits(0)
	for k := group; k < count; k += group {
		more := bits(k)
		SHLQ(U8(k*t.lanes()), more)
		ORQ(more, all)
	}
	return all
}

// packedBits returns the bits of 32 lanes of AVX2 masks, from the first-th on.
func (t target) packedBits(first int, of func(k int) mask) reg.GPVirtual {
	eight := func(k int) Op {
		if !t.long {
			return of(first + k)
		}
		low, high := of(first+2*k), of(first+2*k+1)
		return t.apply(VPERMQ, U8(0xD8), t.apply(VSHUFPS, U8(0x88), high, low))
	}
	sixteen := func(k int) Op {
		low, high := eight(2*k), eight(2*k+1)
		return t.apply(VPACKSSDW, high, low)
	}
	low, high := sixteen(0), sixteen(1)
	// Packing works within each half of a vector, which leaves the lanes in runs of four.
	order := target{}.table("runs", func(k int) int { return k/2 + k%2*4 })
	r := GP64()
	VPMOVMSKB(t.apply(VPERMD, t.apply(VPACKSSWB, high, low), order), r.As32())
	return r
}

// byteMask reads one byte, 0 or 0xFF, for each lane.
func (t target) byteMask(bytes Mem) mask {
	v := t.apply(choose(t.long, VPMOVSXBQ, VPMOVSXBD), bytes)
	if !t.wide {
		return v
	}
	m := K()
	choose(t.long, VPMOVQ2M, VPMOVD2M)(v, m)
	return m
}

// pack returns the low halves of v's 64-bit lanes, side by side.
func (t target) pack(v vector) Op {
	packed := t.vec()
	switch {
	case !t.long:
		return v
	case t.wide:
		VPMOVQD(v, packed.AsY())
	default:
		VPSHUFD(U8(0x08), v, packed)
		VPERMQ(U8(0x08), packed, packed)
	}
	return t.int32s(packed)
}

// fold combines v's lanes and leaves the result in all of them.
func (t target) fold(v vector, combine func(a, x vector)) vector {
	v = t.copy(v)
	if t.wide {
		combine(v, t.apply(VSHUFI64X2, U8(0x4E), v, v))
		combine(v, t.apply(VSHUFI64X2, U8(0xB1), v, v))
	} else {
		combine(v, t.apply(VPERMQ, U8(0x4E), v))
	}
	combine(v, t.apply(VPSHUFD, U8(0x4E), v))
	if !t.long {
		combine(v, t.apply(VPSHUFD, U8(0xB1), v))
	}
	return v
}

// merge combines the vectors, lane by lane, into the first.
func merge[R any](all []R, combine func(a, x R)) R {
	for _, x := range all[1:] {
		combine(all[0], x)
	}
	return all[0]
}

func (t target) copies(v vector, count int) []vector {
	all := make([]vector, count)
	for k := range all {
		all[k] = t.copy(v)
	}
	return all
}

//lint:file-ignore ST1001 avo programs read as assembly only with dot imports.

package main

import (
	"fmt"
	"log"
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// unroll is the number of vectors in one step of a main loop.
const unroll = 4

const cacheLine = 64

var (
	labels int
	tables = map[string]Mem{}
)

func newLabel(name string) LabelRef {
	labels++
	return LabelRef(fmt.Sprint(name, labels))
}

func place(l LabelRef) { Label(string(l)) }

// An array is a slice argument with elements of the given size.
type array struct {
	base reg.Register
	size int
}

func arrayOf(name string, size int) array { return array{Load(Param(name).Base(), GP64()), size} }
func length(name string) reg.Register     { return Load(Param(name).Len(), GP64()) }

// at addresses the k-th vector from element j.
func (t target) at(a array, j reg.Register, k int) Mem {
	return Mem{Base: a.base, Index: j, Scale: uint8(a.size), Disp: k * t.lanes() * a.size}
}

// reduced returns a function that loads a vector of cost - price.
func (t target) reduced() func(j reg.Register, k int) vector {
	cost, price := arrayOf("cost", t.size()), arrayOf("price", t.size())
	return func(j reg.Register, k int) vector { return t.sub(t.copy(t.at(cost, j, k)), t.at(price, j, k)) }
}

// The rates at which a routine fetches the slice next, in cache lines that it reads
// for each that it fetches.
const fullRate, halfRate = 1, 2

// fetcher returns a function to call for the k-th vector from element j, which
// fetches the slice next at the given rate.
func (t target) fetcher(rate int) func(j reg.Register, k int) {
	next := arrayOf("next", t.size()/rate)
	return func(j reg.Register, k int) {
		if address := t.at(next, j, k); address.Disp%cacheLine == 0 {
			PREFETCHT0(address)
		}
	}
}

// reducedAhead is reduced for a routine that meanwhile fetches the slice next.
func (t target) reducedAhead(rate int) func(j reg.Register, k int) vector {
	reduced, fetch := t.reduced(), t.fetcher(rate)
	return func(j reg.Register, k int) vector {
		fetch(j, k)
		return reduced(j, k)
	}
}

func zero() reg.GPVirtual {
	r := GP64()
	XORL(r.As32(), r.As32())
	return r
}

// loop emits body, and advances j by step, while step elements remain before n.
func loop(j, n reg.Register, step int, body func()) {
	top, end, last := newLabel("loop"), newLabel("end"), GP64()
	LEAQ(Mem{Base: n, Disp: -step}, last)
	CMPQ(j, last)
	JG(end)
	place(top)
	body()
	ADDQ(U32(step), j)
	CMPQ(j, last)
	JLE(top)
	place(end)
}

// sweep covers n elements, at least one vector of them: body handles count
// vectors from element j. The last vector ends at n, and so may overlap the one
// before it, which body must not mind.
func (t target) sweep(n reg.Register, body func(j reg.Register, count int)) {
	j := zero()
	loop(j, n, unroll*t.lanes(), func() { body(j, unroll) })
	loop(j, n, t.lanes(), func() { body(j, 1) })
	remainder(j, n, t.lanes(), func() { body(j, 1) })
}

// remainder emits body if j has not reached n, with j moved to the last step.
func remainder(j, n reg.Register, step int, body func()) {
	done := newLabel("done")
	CMPQ(j, n)
	JE(done)
	LEAQ(Mem{Base: n, Disp: -step}, j)
	body()
	place(done)
}

// each adapts a body that handles one vector to sweep.
func each(body func(j reg.Register, k int)) func(reg.Register, int) {
	return func(j reg.Register, count int) {
		for k := range count {
			body(j, k)
		}
	}
}

// splat copies the low bits of a general register to every lane.
func (t target) splat(r reg.Register) vector {
	v := t.vec()
	VMOVQ(r, v.AsX())
	choose(t.long, VPBROADCASTQ, VPBROADCASTD)(v.AsX(), v)
	return v
}

func (t target) constant(bits int64) vector {
	r := GP64()
	MOVQ(I64(bits), r)
	return t.splat(r)
}

func (t target) greatest() int64 { return choose[int64](t.long, math.MaxInt64, math.MaxInt32) }

func (t target) inf() vector {
	return t.constant(choose(t.float, int64(math.Float64bits(math.Inf(1))), t.greatest()))
}

func (t target) minusInf() vector {
	return t.constant(choose(t.float, int64(math.Float64bits(math.Inf(-1))), ^t.greatest()))
}

// argument copies a scalar argument to every lane.
func (t target) argument(name string) vector {
	if !t.float {
		return t.splat(Load(Param(name), GP64()))
	}
	arg, err := Param(name).Resolve()
	if err != nil {
		log.Fatal(err)
	}
	return t.apply(VBROADCASTSD, arg.Addr)
}

// table returns a vector whose lane k holds value(k).
func (t target) table(name string, value func(k int) int) vector {
	name = fmt.Sprintf("%s%dx%d", name, t.size(), t.lanes())
	if _, ok := tables[name]; !ok {
		tables[name] = GLOBL(name, RODATA|NOPTR)
		for k := range t.lanes() {
			DATA(k*t.size(), choose[Constant](t.long, U64(value(k)), U32(value(k))))
		}
	}
	return t.copy(tables[name])
}

func (t target) laneNumbers() vector { return t.table("lanes", func(k int) int { return k }) }

// result returns v's first lane as the function's i-th result.
func (t target) result(i int, v vector) {
	if t.float {
		ret, err := ReturnIndex(i).Resolve()
		if err != nil {
			log.Fatal(err)
		}
		VMOVSD(v.AsX(), ret.Addr)
		return
	}
	r := GP64()
	VMOVQ(v.AsX(), r)
	Store(choose(t.long, r.As64(), r.As32()), ReturnIndex(i))
}

// indexResult returns v's first lane as the function's i-th result, an int.
func (t target) indexResult(i int, v vector) {
	r := GP64()
	VMOVQ(v.AsX(), r)
	if !t.long {
		MOVLQSX(r.As32(), r)
	}
	Store(r, ReturnIndex(i))
}

package debugger

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

// ticker has a million reactions of a few statements each.
const ticker = `
event int tick;
var int count = 0;
var int sum = 0;
par/or do
    loop i in 1000000 do
        await 1ms;
        count = count + 1;
        emit tick => count;
    end
with
    every n in tick do
        if n % 3 == 0 then
            sum = (sum + n) % 1000;
        end
    end
end
escape count;
`

// worker has 100,000 reactions of about 50 statements each.
const worker = `
var int sum = 0;
loop round in 100000 do
    await 1ms;
    loop i in 20 do
        sum = (sum + i * round) % 1000;
        if sum % 2 == 0 then
            sum = sum + 1;
        end
    end
end
escape sum;
`

// crowd has 10,000 organisms, which all wake in each reaction.
const crowd = `
input void FRAME;
class Dot with
    var int speed;
do
    var int x = 0;
    par do
        every FRAME do
            x = x + this.speed;
        end
    with
        await (this.speed)min;
        await FOREVER;
    end
end
pool Dot[] dots;
loop i in 10000 do
    spawn Dot in dots with
        this.speed = 1 + i % 30;
    end;
end
await FOREVER;
`

// BenchmarkRecordAndFold times the program, the pipe and the fold together.
func BenchmarkRecordAndFold(b *testing.B) {
	b.Run("ticker", func(b *testing.B) { recordAndFold(b, ticker) })
	b.Run("worker", func(b *testing.B) { recordAndFold(b, worker) })
}

func recordAndFold(b *testing.B, program string) {
	u := debugSource(b, build(b, program), Options{})
	for b.Loop() {
		u.types("restart", "continue")
	}
	t := u.View().Timeline()
	b.ReportMetric(float64(t.Statements)*float64(b.N)/b.Elapsed().Seconds(), "statements/s")
	b.ReportMetric(float64(t.Bytes)/float64(t.Statements), "history-B/statement")
}

func BenchmarkInAMillionReactions(b *testing.B) {
	u := debugSource(b, build(b, ticker), Options{})
	u.sees("continue", "result: 1000000")
	random := rand.New(rand.NewPCG(1, 2))
	seek := func() { u.types(fmt.Sprint("goto ", 1+random.IntN(1000000))) }
	b.Run("seek", func(b *testing.B) {
		for b.Loop() {
			seek()
		}
	})
	b.Run("back", func(b *testing.B) {
		for b.Loop() {
			b.StopTimer()
			seek()
			b.StartTimer()
			u.types("back")
		}
	})
}

// BenchmarkFrameOfTenThousandOrganisms is a step, and then all that the IDE asks of the new view.
func BenchmarkFrameOfTenThousandOrganisms(b *testing.B) {
	u := debugSource(b, build(b, crowd), Options{})
	u.types("emit FRAME", "emit FRAME", "emit FRAME", "emit FRAME")
	for _, move := range []string{"step", "back"} {
		u.types("goto 3")
		b.Run(move, func(b *testing.B) {
			for b.Loop() {
				u.types(move)
				v := u.View()
				v.Marks(0)
				v.Variables(Scope{})
				v.Frames(0, 30)
				v.Reactions(0, 30)
				if _, total := v.Trails(v.RunningRow(), 30); total < 10000 {
					b.Fatalf("%d rows", total)
				}
			}
		})
	}
}

func BenchmarkScriptLine(b *testing.B) {
	u := debugSource(b, build(b, readProgram(b, "counter.ceu")), Options{})
	script := scriptOf(b, strings.Repeat("emit ADD 1\nexpect v > 0\n", 500))
	for b.Loop() {
		u.does(script)
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(1000*b.N), "ns/line")
}

func BenchmarkRebuildOfAMillionReactions(b *testing.B) {
	src := build(b, ticker)
	u := debugSource(b, src, Options{})
	u.types("continue", "goto 500000")
	for b.Loop() {
		if reply, err := u.Replay(b.Context(), src); err != nil || !strings.Contains(reply.Lines[0], "do not differ") {
			b.Fatal(reply.Lines, err)
		}
	}
}

package debugger

import (
	"context"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/internal/view"
	"github.com/ceutui/ceutui/debugger/op"
	"github.com/ceutui/ceutui/debugger/record"
)

// randomRun gives zoo.ceu random inputs, and leaves it between reactions.
func randomRun(u user, random *rand.Rand, inputs int) {
	for range inputs {
		u.types(randomInput(random, "reaction", "step 3"))
	}
	u.types("wait 1ms")
}

// randomInput is an input of zoo.ceu, or one of some other commands.
func randomInput(random *rand.Rand, others ...string) string {
	n := 1 + random.IntN(400)
	lines := append(others,
		fmt.Sprint("emit SPAWN ", n), fmt.Sprint("emit PUSH ", n), fmt.Sprintf("wait %dms", n), fmt.Sprint("set total = ", n),
		fmt.Sprintf(`emit NOTE "n%d", 1, 2.5`, n), "emit CLEAR", "emit WALK", "emit PRUNE", "wait next",
	)
	return lines[random.IntN(len(lines))]
}

func eachSeed(t *testing.T, test func(user, *rand.Rand)) {
	built := build(t, readProgram(t, "zoo.ceu"))
	src := Source{Info: built.Info, Start: func(ctx context.Context) (Target, error) {
		target, err := built.Start(ctx)
		return spy{target}, err
	}}
	for seed := range uint64(8) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			test(debugSource(t, src, Options{}), rand.New(rand.NewPCG(seed, 0)))
		})
	}
}

func memoryOf(v *View) map[uint64]byte { return maps.Collect(view.Machine(v).State.Memory.All()) }

func TestBackAndForwardGiveTheSameState(t *testing.T) {
	eachSeed(t, func(u user, random *rand.Rand) {
		randomRun(u, random, 60)
		last := int64(u.View().Status().Moment)
		for range 20 {
			u.types(fmt.Sprint("goto @", random.Int64N(last)))
			start, steps := u.View(), 0
			for range 1 + random.IntN(25) {
				if u.types("back"); u.View().Status().Stop == "" {
					steps++
				}
			}
			for range steps {
				u.types("step")
			}
			if end := u.View(); end.Status().Moment != start.Status().Moment || portrait(end) != portrait(start) || !maps.Equal(memoryOf(end), memoryOf(start)) {
				u.t.Fatalf("after %d steps each way:\n%s\nwant:\n%s", steps, portrait(end), portrait(start))
			}
		}
	})
}

// A spy is a target that is asked for its memory in place of any wait of one microsecond.
type spy struct{ Target }

func (s spy) Send(data []byte) error {
	if c, _ := record.DecodeCommand(data); c.Op == record.OpPass && c.Time == 1 {
		data = record.Command{Op: record.OpSnapshot}.Append(nil)
	}
	return s.Target.Send(data)
}

func TestTheFoldedStateIsTheProcessesMemory(t *testing.T) {
	eachSeed(t, func(u user, random *rand.Rand) {
		for range 10 {
			randomRun(u, random, 8)
			before := u.View()
			u.types("wait 1us")
			folded, real := view.Machine(before), view.Machine(u.View())
			if inspected(u.View()) != inspected(before) || real.State.At-folded.State.At < 100 {
				u.t.Fatalf("folded:\n%s\nreal:\n%s", inspected(before), inspected(u.View()))
			}
			// The scheduler's own fields are not recorded; every byte of a variable is.
			for _, in := range real.Census(nil).Instances {
				for _, b := range real.Visible(inspect.Scope{Instance: in.Addr, Site: inspect.None}) {
					if value := real.ValueOf(b); real.Format(value) != folded.Format(value) {
						u.t.Fatalf("%s is %s, and folded %s", real.Vars[b.Var].Name, real.Format(value), folded.Format(value))
					}
				}
			}
		}
	})
}

func TestAReplayAndASavedScriptGiveTheSameState(t *testing.T) {
	eachSeed(t, func(u user, random *rand.Rand) {
		randomRun(u, random, 40)
		want, path := portrait(u.View()), filepath.Join(u.t.TempDir(), "inputs.script")
		u.types("save "+path, "restart")
		if err := u.RunScript(u.t.Context(), path, nil); err != nil || portrait(u.View()) != want {
			script, _ := os.ReadFile(path)
			u.t.Fatalf("%v\n%s\ngot:\n%s\nwant:\n%s", err, script, portrait(u.View()), want)
		}
		for range 3 {
			u.types(fmt.Sprint("goto ", 1+random.IntN(u.View().Timeline().Last)), "reaction")
			if want = portrait(u.View()); u.View().Status().Cause == "async" {
				continue // the time that an async emitted passes before any input
			}
			if u.types("wait 0s"); portrait(u.View()) != want {
				u.t.Fatalf("got:\n%s\nwant:\n%s", portrait(u.View()), want)
			}
		}
	})
}

func TestARecordingShowsWhatTheRunDid(t *testing.T) {
	eachSeed(t, func(u user, random *rand.Rand) {
		randomRun(u, random, 40)
		recording, end := openBytes(u.t, u.saves(".ceurec")), int64(u.View().Status().Moment)
		for range 10 {
			line := fmt.Sprint("goto @", random.Int64N(end))
			u.types(line)
			if recording.types(line); portrait(recording.View()) != portrait(u.View()) {
				u.t.Fatalf("got:\n%s\nwant:\n%s", portrait(recording.View()), portrait(u.View()))
			}
		}
	})
}

func TestStopsDoNotChangeWhatAScriptDoes(t *testing.T) {
	eachSeed(t, func(u user, random *rand.Rand) {
		var text, printed string
		for range 25 {
			text += randomInput(random) + "\nprint total + $pushed\n"
		}
		script := scriptOf(t, text)
		script.Answer = func(r op.Result) error {
			printed += fmt.Sprintln(Answer(r).Lines, r.View.Status().Reaction)
			return nil
		}
		u.does(script)
		want, holds := printed+portrait(u.View()), 0
		printed = ""
		u.types("watch total", "break WALK", fmt.Sprint("break ", 20+random.IntN(90)), fmt.Sprint("break ", 20+random.IntN(90)))
		moves := []string{"continue", "continue", "continue", "step", "next 4", "reaction", "reaction 3", "out", "back 2", "reverse-reaction"}
		for u.does(script); u.View().Status().Script.State == ScriptHeld; holds++ {
			u.types(moves[random.IntN(len(moves))])
		}
		if got := printed + portrait(u.View()); got != want || holds == 0 || u.View().Status().Script.State != ScriptPassed {
			u.t.Fatalf("after %d holds of\n%s\ngot:\n%s\nwant:\n%s", holds, text, got, want)
		}
	})
}

func TestARebuildOfTheSameTextChangesNothing(t *testing.T) {
	src := build(t, readProgram(t, "zoo.ceu"))
	eachSeed(t, func(u user, random *rand.Rand) {
		randomRun(u, random, 30)
		for range 8 {
			last := u.View().Timeline().Last
			u.types(fmt.Sprint("goto ", random.IntN(last+1)), fmt.Sprint("back ", 1+random.IntN(9)))
			want := portrait(u.View())
			reply, err := u.Replay(u.t.Context(), src)
			if err != nil || !strings.HasSuffix(reply.Lines[0], fmt.Sprintf("reaction %d; the runs do not differ so far", last)) || portrait(u.View()) != want {
				u.t.Fatalf("%v, %v\ngot:\n%s\nwant:\n%s", reply.Lines, err, portrait(u.View()), want)
			}
		}
	})
}

func TestARunStaysAsItWasLeft(t *testing.T) {
	eachSeed(t, func(u user, random *rand.Rand) {
		left := map[int]string{}
		for range 80 {
			before := u.View()
			switching := fmt.Sprint("runs ", 1+random.IntN(len(before.Runs())))
			u.types(randomInput(random, "reverse-reaction 2", "back 3", "step 4", "reaction", "restart", switching, switching))
			left[before.Status().Run] = portrait(before)
			if want, ok := left[u.View().Status().Run]; ok && u.View().Status().Run != before.Status().Run && portrait(u.View()) != want {
				u.t.Fatalf("got:\n%s\nwant:\n%s", portrait(u.View()), want)
			}
		}
	})
}

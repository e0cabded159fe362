package debugger

import (
	"bytes"
	"context"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/ceutui/ceutui/debugger/internal/recfile"
)

func eachCodesSeed(t *testing.T, test func(user, *rand.Rand)) {
	built := build(t, readProgram(t, "codes.ceu"))
	src := Source{Info: built.Info, Start: func(ctx context.Context) (Target, error) {
		target, err := built.Start(ctx)
		return spy{target}, err
	}}
	for seed := range uint64(6) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			test(debugSource(t, src, Options{}), rand.New(rand.NewPCG(seed, 0)))
		})
	}
}

func giveCodesInputs(u user, random *rand.Rand, n int) {
	for range n {
		u.types(fmt.Sprint("emit GO ", 1+random.IntN(50)), fmt.Sprintf("wait %dms", 1+random.IntN(30)))
	}
}

// An attached board is known only by its memory, so that must show what the records do.
func TestCodesLookTheSameInRecordsAndInMemory(t *testing.T) {
	eachCodesSeed(t, func(u user, random *rand.Rand) {
		for range 25 {
			giveCodesInputs(u, random, 2)
			folded := inspected(u.View())
			u.types("wait 1us")
			if real := inspected(u.View()); real != folded {
				u.t.Fatalf("folded:\n%s\nreal:\n%s", folded, real)
			}
		}
	})
}

func TestEveryStopInCodesIsTheSameBothWays(t *testing.T) {
	eachCodesSeed(t, func(u user, random *rand.Rand) {
		giveCodesInputs(u, random, 15)
		end := u.View().Status().Moment
		var seen []string
		for u.types("goto start"); u.View().Status().Moment < end; u.types("step") {
			seen = append(seen, portrait(u.View())+u.types("why"))
		}
		for i := len(seen) - 1; i >= 0; i-- {
			if u.types("back"); portrait(u.View())+u.types("why") != seen[i] {
				u.t.Fatalf("going back:\n%s\ngoing forwards:\n%s", portrait(u.View()), seen[i])
			}
		}
		for _, made := range []string{"ok_unlocked", "organism", "spawned", "ceu_"} {
			if strings.Contains(strings.Join(seen, ""), made) {
				u.t.Errorf("%q shows, which the program does not have", made)
			}
		}
	})
}

func TestDamagedRecordingsOfCodesAreSafeToLookAt(t *testing.T) {
	u := debugFile(t, "codes.ceu")
	giveCodesInputs(u, rand.New(rand.NewPCG(1, 0)), 12)
	file, err := recfile.NewReader(bytes.NewReader(u.saves(".ceurec")))
	if err != nil {
		t.Fatal(err)
	}
	records, _ := file.Next()
	for seed := range *damageRounds {
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		damage := make([]byte, 3*random.IntN(12))
		for i := range damage {
			damage[i] = byte(random.IntN(1 << (8 - i%3*2)))
		}
		openDamaged(t, file.Header, file.Header.Hello, scramble(records, random), damage)
	}
}

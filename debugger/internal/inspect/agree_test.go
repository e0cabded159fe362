package inspect_test

import (
	"context"
	"encoding/binary"
	"encoding/hex"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/ceutui/ceutui/boardlink"
	"github.com/ceutui/ceutui/compiler"
	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/internal/launch"
	"github.com/ceutui/ceutui/internal/testenv"
	"github.com/ceutui/ceutui/internal/unotest"
)

var (
	firstSeed = flag.Uint64("seed", 1, "the first seed")
	programs  = flag.Uint64("programs", 1, "how many random programs to try in each dialect, on each target")
)

func TestMain(m *testing.M) { testenv.Main(m) }

// A user debugs a program.
type user struct {
	*testing.T
	*debugger.Session
}

type opener func(t *testing.T, path string, config launch.Config) (*debugger.Session, error)

func onHost(t *testing.T, path string, config launch.Config) (*debugger.Session, error) {
	testenv.Need(t, "cc")
	return launch.Open(t.Context(), path, config)
}

func onSimulator(t *testing.T, path string, config launch.Config) (*debugger.Session, error) {
	config.Board.Name = "uno"
	return onHost(t, path, config)
}

func onUno(t *testing.T, path string, config launch.Config) (*debugger.Session, error) {
	unotest.Need(t)
	config.Board.Name = "uno"
	firmware, err := launch.BuildFirmware(t.Context(), path, path+".hex", true, config)
	if err != nil {
		return nil, err
	}
	port := unotest.Live(t, firmware.Hex).Port
	return debugger.Open(t.Context(), debugger.Source{Info: firmware.Info, Start: func(ctx context.Context) (debugger.Target, error) {
		return boardlink.Attach(ctx, firmware, boardlink.AttachOptions{Port: port, Patience: unotest.Patience})
	}}, debugger.Options{})
}

func debug(t *testing.T, open opener, dialect, text string) user {
	t.Helper()
	path := filepath.Join(t.TempDir(), "main.ceu")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	session, err := open(t, path, launch.Config{Compiler: compiler.Options{Dialect: dialect, IncludeDirs: []string{"testdata"}}})
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	t.Cleanup(func() { session.Close() })
	return user{t, session}
}

// answer is what a command replies, or its error.
func (u user) answer(line string) string {
	reply, err := u.Exec(u.Context(), line)
	if err != nil {
		return "error: " + err.Error()
	}
	return strings.Join(reply.Lines, "\n")
}

func (u user) types(lines ...string) {
	u.Helper()
	for _, line := range lines {
		if answer := u.answer(line); strings.HasPrefix(answer, "error: ") {
			u.Errorf("%s: %s", line, answer)
		}
	}
}

func (u user) value(expression string) string {
	return strings.TrimPrefix(u.answer("print "+expression), expression+" = ")
}

// decode writes a line of SHOW as `print` would.
func decode(line string) string {
	kind, digits, _ := strings.Cut(line, " ")
	data, err := hex.DecodeString(digits)
	if err != nil || len(data) == 0 {
		return "unreadable: " + line
	}
	bits, unused := binary.LittleEndian.Uint64(append(data, make([]byte, 8)...)), 64-8*len(data)
	switch {
	case kind == "u":
		return fmt.Sprint(bits)
	case kind == "s":
		return fmt.Sprint(int64(bits) << unused >> unused)
	case len(data) == 4:
		return strconv.FormatFloat(float64(math.Float32frombits(uint32(bits))), 'g', -1, 32)
	}
	return strconv.FormatFloat(math.Float64frombits(bits), 'g', -1, 64)
}

// asNumber writes a truth value as C has it.
var asNumber = strings.NewReplacer("true", "1", "false", "0")

func checkRandomProgram(t *testing.T, open opener, g generator, count int) {
	text, expressions := g.program(count)
	u := debug(t, open, g.dialect, text)
	u.types(fmt.Sprint("break ", strings.Count(text, "\n")), "emit GO") // a board that may stop loses no records
	printed, _ := u.View().Output(0, count+1)
	if len(printed) != count {
		t.Fatalf("the program printed %d lines of %d: %s", len(printed), count, u.answer("where"))
	}
	for i, expression := range expressions {
		got, _, _ := strings.Cut(u.value(expression), " '")
		if want := decode(printed[i].Text); asNumber.Replace(got) != want {
			t.Errorf("%s is %s, and the program prints %s", expression, got, want)
		}
	}
	if t.Failed() {
		t.Log(text[:strings.Index(text, "await GO")])
	}
}

func TestPrintEqualsWhatTheProgramPrints(t *testing.T) {
	for _, target := range []struct {
		name  string
		open  opener
		count int
	}{{"host", onHost, 600}, {"simulator", onSimulator, 600}, {"uno", onUno, 80}} {
		for _, grammar := range []grammar{modern, earliest} {
			for seed := *firstSeed; seed < *firstSeed+*programs; seed++ {
				t.Run(fmt.Sprint(target.name, "/", grammar.dialect, "/seed", seed), func(t *testing.T) {
					t.Parallel()
					checkRandomProgram(t, target.open, generator{rand.New(rand.NewPCG(seed, 0)), grammar}, target.count)
				})
			}
		}
	}
}

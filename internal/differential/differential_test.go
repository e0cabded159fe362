package differential

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/ceutui/ceutui/boardlink"
	"github.com/ceutui/ceutui/compiler"
	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/internal/launch"
	"github.com/ceutui/ceutui/internal/testenv"
	"github.com/ceutui/ceutui/internal/unotest"
	"github.com/ceutui/ceutui/runtime"
)

var (
	firstSeed = flag.Uint64("seed", 1, "the first seed")
	hostCount = flag.Uint64("programs", 10, "how many programs of each dialect to compare between builds")
	unoCount  = flag.Uint64("uno-programs", 4, "how many programs of each dialect to compare with the Uno")
)

func TestMain(m *testing.M) { testenv.Main(m) }

// A trial is a program and what happens to it.
type trial struct {
	*testing.T
	dir, path string
	config    launch.Config
	program   *compiler.Program
	edges     []edge
	end       time.Duration
}

var generators = map[string]func(r *rand.Rand, size int) string{"0.10": randomProgram, "0.30": randomModernProgram}

func eachTrial(t *testing.T, count uint64, size int, compare func(trial)) {
	testenv.Need(t, "cc")
	for dialect := range generators {
		eachTrialIn(t, dialect, count, size, compare)
	}
}

func eachTrialIn(t *testing.T, dialect string, count uint64, size int, compare func(trial)) {
	for seed := *firstSeed; seed < *firstSeed+count; seed++ {
		t.Run(fmt.Sprint(dialect, "/seed", seed), func(t *testing.T) {
			t.Parallel()
			r := rand.New(rand.NewPCG(seed, 0))
			text := generators[dialect](r, size)
			tr := trial{T: t, dir: t.TempDir()}
			tr.path = filepath.Join(tr.dir, "random.ceu")
			tr.config.Compiler = compiler.Options{Dialect: dialect, IncludeDirs: []string{"testdata"}}
			tr.config.Board.Name = "uno"
			tr.edges, tr.end = randomEdges(r)
			tr.must(os.WriteFile(tr.path, []byte(text), 0o600))
			defer func() {
				if t.Failed() {
					t.Logf("%v\n%s", tr.edges, text)
				}
			}()
			var err error
			tr.program, err = launch.Program(tr.path, tr.config)
			tr.must(err)
			compare(tr)
		})
	}
}

func (t trial) must(err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// play gives step each wait with the edge after it; the last has pin 0.
func (t trial) play(step func(wait time.Duration, e edge)) {
	var now time.Duration
	for _, e := range append(t.edges[:len(t.edges):len(t.edges)], edge{at: t.end}) {
		step(e.at-now, e)
		now = e.at
	}
}

func (t trial) inDebugger() string {
	var printed strings.Builder
	t.config.Echo = func(kind debugger.OutputKind, text string) {
		if kind == debugger.Stdout {
			printed.WriteString(text)
		}
	}
	session, err := launch.Open(t.Context(), t.path, t.config)
	t.must(err)
	defer session.Close()
	do := func(line string) {
		_, err := session.Exec(t.Context(), line)
		t.must(err)
	}
	t.play(func(wait time.Duration, e edge) {
		do(fmt.Sprintf("wait %dms", wait.Milliseconds()))
		if e.pin != 0 {
			do(fmt.Sprintf("emit PIN%02d %d", e.pin, e.level))
		}
	})
	return printed.String()
}

func (t trial) released() string {
	c, exe := filepath.Join(t.dir, "program.c"), filepath.Join(t.dir, "program")
	t.must(runtime.Export(t.program.Generate(compiler.Target{Int16: true, Export: true}), c))
	flags := append(strings.Fields(os.Getenv("CFLAGS")), "-O2", "-fwrapv", "-DCEU_NO_MAIN", "-I"+t.dir, "-o", exe, c, "testdata/driver.c", "-lm")
	if output, err := exec.Command("cc", flags...).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	var steps strings.Builder
	t.play(func(wait time.Duration, e edge) { fmt.Fprintln(&steps, wait.Microseconds(), e.pin, e.level) })
	run := exec.Command(exe)
	run.Stdin = strings.NewReader(steps.String())
	printed, err := run.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, printed)
	}
	return string(printed)
}

func (t trial) onUno() string {
	board, err := boardlink.FindBoard("uno")
	t.must(err)
	firmware, err := boardlink.Build(t.Context(), t.program, boardlink.BuildOptions{Board: board})
	t.must(err)
	uno := unotest.Batch(t, firmware.Hex)
	t.play(func(wait time.Duration, e edge) {
		uno.Run(wait)
		if e.pin != 0 {
			uno.Drive(e.pin, e.level)
		}
	})
	uno.Now() // waits for all of that
	return uno.Serial()
}

func (t trial) agree(name, got, want string) {
	if got != want || want == "" {
		t.Errorf("%s printed\n%s\nand the debug build\n%s", name, got, want)
	}
}

func TestDebugAndReleaseAgree(t *testing.T) {
	eachTrial(t, *hostCount, 3, func(t trial) { t.agree("the release build", t.released(), t.inDebugger()) })
}

func TestHostAndUnoAgree(t *testing.T) {
	unotest.Need(t)
	eachTrial(t, *unoCount, 2, func(t trial) { t.agree("the Uno", t.onUno(), t.inDebugger()) })
}

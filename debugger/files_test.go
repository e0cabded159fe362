package debugger

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/ceutui/ceutui/internal/testenv"
)

// fixture is a run of zoo.ceu in version 1 of the format, made from version1.script. It must keep opening.
const fixture = "version1.ceurec"

func openBytes(t testing.TB, data []byte) user {
	t.Helper()
	s, err := readRecording(bytes.NewReader(data), Options{})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { s.Close() })
	return user{t, s}
}

func TestTheFixtureOpensWithoutACompiler(t *testing.T) {
	u := openBytes(t, []byte(readProgram(t, fixture)))
	u.sees("continue", "the recording ends here")
	u.types(`expect total == 7 and note == "hello" and $pushed == 1`)
	u.sees("why total", "timer", "zoo.ceu:95")
	u.fails("emit CLEAR", "a recording takes no input")
	u.fails("restart", "this is a recording")
	path := filepath.Join(t.TempDir(), "again.script")
	u.types("save " + path)
	if got, _ := os.ReadFile(path); string(got) != readProgram(t, "version1.script") {
		t.Errorf("its script is:\n%s", got)
	}
}

func TestTheFixtureScriptStillPlays(t *testing.T) {
	u := debugFile(t, "zoo.ceu")
	if err := u.RunScript(t.Context(), filepath.Join("testdata", "version1.script"), nil); err != nil {
		t.Fatal(err)
	}
	u.types("expect total == 7")
}

func TestACutOffRecordingOpensUpToTheCut(t *testing.T) {
	whole, last := []byte(readProgram(t, fixture)), -1
	for size := 0; size < len(whole); size += 41 {
		s, err := readRecording(bytes.NewReader(whole[:size]), Options{})
		if err != nil {
			if last >= 0 {
				t.Fatalf("%d bytes: %v", size, err)
			}
			continue
		}
		u := user{t, s}
		u.sees("where", "the recording is cut off")
		u.types("continue", "trails", "back")
		if reaction := u.View().Timeline().Last; reaction < last {
			t.Errorf("%d bytes reach reaction %d, and fewer reached %d", size, reaction, last)
		}
		last = max(u.View().Timeline().Last, 0)
		s.Close()
	}
	if last < 5 {
		t.Errorf("nearly the whole file reaches only reaction %d", last)
	}
}

func TestFilesThatAreNoRecording(t *testing.T) {
	whole := readProgram(t, fixture)
	for text, want := range map[string]string{
		"":                                      "it is not a recording",
		"ceurec 2\n":                            "version 2",
		whole[:40]:                              "cut off before its first record",
		strings.Replace(whole, "zoo", "zap", 1): "damaged",
	} {
		if _, err := readRecording(strings.NewReader(text), Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestATrimmedHistoryIsSavedFromWhereItStarts(t *testing.T) {
	const program = "input void GO;\nevent void e;\nvar int n = 0;\npar/or do\n every e do\n loop i in 500 do\n n = n + 1;\n end\n end\nwith\n loop i in 400 do\n await 1s;\n emit e;\n end\nend\nescape n;\n"
	u := debugSource(t, build(t, program), Options{Budget: minBudget})
	u.sees("continue", "result: 200000")
	u.fails("goto 3", "no longer in the history")
	recording := openBytes(t, u.saves(".ceurec"))
	if got, want := recording.View().Timeline(), u.View().Timeline(); !got.Trimmed || got.First != want.First || got.Last != want.Last || got.FirstTime < want.FirstTime-time.Second {
		t.Errorf("got %+v, want %+v", got, want)
	}
	for _, line := range []string{"goto 399", "reverse-reaction 20", "step 7", "goto end"} {
		u.types(line)
		if recording.types(line); portrait(recording.View()) != portrait(u.View()) {
			t.Fatalf("%s: got:\n%s\nwant:\n%s", line, portrait(recording.View()), portrait(u.View()))
		}
	}
	u.types("goto 390")
	u.sees("emit GO", "replays the same inputs up to reaction 390")
	u.sees("print n", "n = 195000")
}

func TestGTKWaveReadsTheDump(t *testing.T) {
	testenv.Need(t, "vcd2fst")
	u, dir := debugFile(t, "zoo.ceu"), t.TempDir()
	vcd, fst := filepath.Join(dir, "run.vcd"), filepath.Join(dir, "run.fst")
	u.types("asyncs 20", "emit PUSH -2", "wait 1s", `emit NOTE "x", 1, 2.5`, "emit WALK", "wait 1s", "save "+vcd)
	if out, err := exec.Command("vcd2fst", vcd, fst).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	back, err := exec.Command("fst2vcd", fst).Output()
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"1us", "$var event 1", " WALK ", " PUSH_value ", " total ", "$var wire 1", "#1150000\n", "r2.5 ", "b" + strings.Repeat("1", 63) + "0 ", "0111 "} {
		if !bytes.Contains(back, []byte(want)) {
			t.Errorf("%q is missing from:\n%s", want, back)
		}
	}
}

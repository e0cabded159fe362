package debugger

import (
	"bytes"
	"context"
	"encoding/json"
	"flag"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/source"
	"github.com/ceutui/ceutui/debugger/internal/command"
	"github.com/ceutui/ceutui/debugger/internal/recfile"
	"github.com/ceutui/ceutui/debugger/record"
)

// lookEverywhere runs every command that reads a history, at a few places in it.
func lookEverywhere(t *testing.T, s *Session) {
	defer s.Close()
	for _, move := range []string{"step 20", "watch total", "continue", "reaction 3", "out", "reverse-continue", "goto end", "back 9"} {
		for _, line := range []string{move, "trails", "gates", "pools", "frames", "timers", "calls", "variables", "inputs", "list", "tree", "reactions", "output", "why", "why tree", "why 32", "where"} {
			reply, err := s.Exec(t.Context(), line)
			if err != nil {
				reply.Lines = append(reply.Lines, err.Error())
			}
			if text := strings.Join(reply.Lines, ""); source.PrintableLine(text) != text {
				t.Fatalf("%s lets control bytes through: %q", line, text)
			}
		}
	}
	user{t, s}.saves(".vcd")
}

func fixtureParts(t testing.TB) (recfile.Header, []byte) {
	file, err := recfile.NewReader(strings.NewReader(readProgram(t, fixture)))
	if err != nil {
		t.Fatal(err)
	}
	records, _ := file.Next()
	return file.Header, records
}

// openDamaged takes the parts of a recording apart, since checksums guard a whole file.
func openDamaged(t *testing.T, header recfile.Header, hello, records, damage []byte) {
	header.Hello, header.Program = hello, damaged(t, header.Program, damage)
	var data bytes.Buffer
	if err := recfile.Write(&data, header, slices.Values([][]byte{records}), ""); err != nil {
		t.Fatal(err)
	}
	if s, err := readRecording(&data, Options{}); err == nil {
		lookEverywhere(t, s)
	}
}

func FuzzRecording(f *testing.F) {
	header, records := fixtureParts(f)
	f.Add(header.Hello, records, []byte{3, 1, 2, 9, 0, 7})
	f.Fuzz(func(t *testing.T, hello, records, damage []byte) { openDamaged(t, header, hello, records, damage) })
}

var damageRounds = flag.Int("damage", 60, "how many damaged recordings to open")

func TestDamagedRecordingsAreSafeToLookAt(t *testing.T) {
	header, records := fixtureParts(t)
	for seed := range *damageRounds {
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		hello, damage := slices.Clone(header.Hello), make([]byte, 3*random.IntN(12))
		for i := 0; i < len(damage); i += 3 {
			damage[i], damage[i+1], damage[i+2] = byte(random.Int()), byte(random.Int()), byte(random.IntN(1<<random.IntN(6))-1)
		}
		for range random.IntN(6) {
			hello[len(hello)-1-random.IntN(60)] = byte(random.IntN(128))
		}
		t.Run(strconv.Itoa(seed), func(t *testing.T) { openDamaged(t, header, hello, scramble(records, random), damage) })
	}
}

// scramble drops, repeats and changes some records, and leaves them all well formed.
func scramble(records []byte, random *rand.Rand) (out []byte) {
	for len(records) > 0 {
		var r record.Record
		n, _ := record.Decode(records, &r)
		switch records = records[n:]; random.IntN(150) {
		case 0:
			continue
		case 1:
			out = r.Append(out)
		case 2:
			r.Addr, r.ID, r.Site = r.Addr+int64(random.IntN(17)-8), r.ID/2, r.Site/2
		case 3, 4:
			if r.Data = slices.Clone(r.Data); len(r.Data) > 0 {
				r.Data[random.IntN(len(r.Data))] = byte(random.Int())
			}
		case 5:
			out = record.Record{Kind: record.Kind(2 + random.IntN(21))}.Append(out)
		}
		out = r.Append(out)
	}
	return out
}

func FuzzScript(f *testing.F) {
	f.Add(readProgram(f, "version1.script"))
	f.Add("goto 9\nprint tree.FORK.left:FORK.weight + $pushed * -last!\nexpect note[0] == 'h' or *&&origin\nwatch cells[0].age if first.period\nrc\nwhy first.age\nlist 3")
	whole := []byte(readProgram(f, fixture))
	f.Fuzz(func(t *testing.T, text string) {
		script, err := command.ParseScript(&source.File{Name: "fuzz.script", Text: text})
		if err != nil {
			return
		}
		u := openBytes(t, whole)
		for _, line := range script.Lines {
			if name := command.Name(line.Op); name != "save" && name != "play" {
				ctx, cancel := context.WithTimeout(t.Context(), limit)
				if _, err := u.Do(ctx, line.Op); ctx.Err() != nil {
					t.Fatalf("line %d hangs: %v", line.Number, err)
				}
				cancel()
			}
		}
	})
}

// damaged returns a copy of debug info in which numbers were changed: each three bytes say which, and to what.
func damaged(t *testing.T, p *debuginfo.Program, damage []byte) *debuginfo.Program {
	text, err := json.Marshal(p)
	if err != nil {
		t.Fatal(err)
	}
	for ; len(damage) >= 3; damage = damage[3:] {
		numbers := numberPattern.FindAllIndex(text, -1)
		at := numbers[(int(damage[0])<<8|int(damage[1]))%len(numbers)]
		text = slices.Concat(text[:at[0]], []byte(`":`+strconv.Itoa(int(int8(damage[2])))), text[at[1]:])
	}
	changed := new(debuginfo.Program)
	if json.Unmarshal(text, changed) != nil {
		return p
	}
	return changed
}

var numberPattern = regexp.MustCompile(`":-?\d+`)

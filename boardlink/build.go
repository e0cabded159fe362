package boardlink

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/ceutui/ceutui/boardlink/internal/link"
	"github.com/ceutui/ceutui/boardlink/internal/toolchain"
	"github.com/ceutui/ceutui/compiler"
	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/source"
	"github.com/ceutui/ceutui/debugger/record"
	"github.com/ceutui/ceutui/runtime"
)

// Firmware is a program built for a board.
type Firmware struct {
	Board      Board
	Info       *debuginfo.Program
	Hex, ELF   []byte
	Flash, RAM int // bytes used; RAM leaves out the stack and the heap

	agent *link.Program // nil in a release build
	rates []int
}

// BuildOptions say what to build for.
type BuildOptions struct {
	Board    Board
	Agent    bool // include the debug agent
	Progress Progress
}

// minStack is the least RAM that must be left over for a program to start at all.
const minStack = 96

// Build compiles a program that has no errors. The error may be a diag.List.
func Build(ctx context.Context, program *compiler.Program, o BuildOptions) (*Firmware, error) {
	out := program.Generate(compiler.Target{Debug: o.Agent, Int16: true})
	if out.Failure != nil {
		return nil, out.Failure
	}
	b, err := bind(out, o.Board, o.Agent)
	if err != nil {
		return nil, err
	}
	tools := toolchain.Find()
	if err := needCompiler(tools); err != nil {
		return nil, err
	}
	linked, err := tools.Build(ctx, b.job(o.Progress))
	if err != nil {
		return nil, b.explain(err)
	}
	m, err := openImage(linked)
	if err != nil {
		return nil, err
	}
	f := &Firmware{Board: o.Board, Info: out.Info, ELF: linked, Flash: len(m.flash()), RAM: m.ram()}
	if f.Flash > o.Board.Flash || f.RAM > o.Board.RAM-minStack {
		return nil, b.tooLarge(f.Usage())
	}
	if o.Agent {
		if f.agent, err = b.stamp(m); err != nil {
			return nil, err
		}
		f.rates = b.rates()
	}
	f.Hex = intelHex(m.flash())
	return f, nil
}

// Usage says how much of the board the firmware takes.
func (f *Firmware) Usage() string {
	return fmt.Sprintf("flash %d of %d bytes (%d%%), RAM %d of %d bytes (%d%%)",
		f.Flash, f.Board.Flash, 100*f.Flash/f.Board.Flash, f.RAM, f.Board.RAM, 100*f.RAM/f.Board.RAM)
}

// Warning is not empty when the firmware fits, but may run out of stack.
func (f *Firmware) Warning() string {
	if left := f.Board.RAM - f.RAM; left < f.Board.RAM/4 {
		return fmt.Sprintf("only %d bytes of RAM are left for the stack and the heap", left)
	}
	return ""
}

func (b *binding) job(progress Progress) toolchain.Job {
	job := toolchain.Job{
		MCU: b.board.chip.mcu, Variant: b.board.variant, Define: b.board.define,
		Files:       map[string]string{"program.cpp": runtime.ArduinoProgram(b.out), "board.h": b.header(), "serial.cpp": runtime.ArduinoSerial()},
		Main:        "program.cpp",
		IncludeDirs: append([]string{b.out.Dir}, b.out.IncludeDirs...),
		FindLibs:    b.out.NativeC != "",
		Progress:    func(step string) { progress.report(step, -1) },
	}
	if b.agent {
		job.Keep = []string{"ceu_agent_map"}
		if b.core {
			job.Overrides = []string{"serial.cpp"}
		}
	}
	return job
}

func (b *binding) tooLarge(detail string) error {
	cure := "shrink its pools, vectors and strings"
	if b.agent {
		cure += ", or leave the debug agent out with --release"
	}
	return fmt.Errorf("the program does not fit the %s, which also needs RAM for the stack: %s\nhint: %s", b.board.Title, detail, cure)
}

var (
	overflow      = regexp.MustCompile("not within region|will not fit in region|region `\\w+' overflowed|(array|variable|type) .* is too large")
	missingHeader = regexp.MustCompile(`fatal error: (\S+): No such file`)
	takenVector   = regexp.MustCompile(`(?:multiple definition of|redefinition of) .*__vector_(\d+)`)
)

// explain turns a tool's complaint into the cause and its cure.
func (b *binding) explain(err error) error {
	var failure *toolchain.Failure
	if !errors.As(err, &failure) {
		return err
	}
	if overflow.MatchString(failure.Output) {
		return b.tooLarge(fmt.Sprintf("it has %d bytes of flash and %d of RAM", b.board.Flash, b.board.RAM))
	}
	if match := takenVector.FindStringSubmatch(failure.Output); match != nil {
		return fmt.Errorf("interrupt vector %s has two handlers\nhint: the clock has timer 0's overflow, the serial port and the debug agent have the USART, and libraries have others", match[1])
	}
	hint := ""
	if match := missingHeader.FindStringSubmatch(failure.Output); match != nil {
		if match[1] == "avr/pgmspace.h" || match[1] == "stdlib.h" {
			return missingTool("avr-libc", "avr-libc")
		}
		hint = fmt.Sprintf("install the library that has %s with the Arduino IDE or `arduino-cli lib install`, or name its folder with -I; `ceutui doctor` lists where libraries are looked for", match[1])
	}
	if problems := runtime.CErrors(b.out, failure.Output); len(problems) > 0 {
		if hint != "" {
			problems[0].Hint = hint
		}
		return problems
	}
	if hint != "" {
		hint = "\nhint: " + hint
	}
	return errors.New(source.Printable(strings.TrimSpace(failure.Error()) + hint))
}

// stamp gives the image its identity, and reads what the debugger must know of it.
func (b *binding) stamp(m image) (*link.Program, error) {
	entries, layoutErr := table[uint32](m, ".ceu_layout")
	places, mapErr := table[uint16](m, ".ceu_agent")
	identity, idErr := m.contents("ceu_identity")
	if err := errors.Join(layoutErr, mapErr, idErr); err != nil {
		return nil, err
	}
	var layout []uint64
	for _, entry := range entries {
		layout = append(layout, uint64(entry))
	}
	sum := sha256.Sum256(fmt.Append(m.flash(), b.out.Info.Build, layout))
	copy(identity, sum[:])
	region := func(i int) link.Region { return link.Region{Start: places[i], Size: places[i+1]} }
	return &link.Program{
		Identity: [4]byte(identity),
		Hello:    record.Record{Kind: record.Hello, ID: record.Version, Base: uint64(places[0]), Data: []byte(b.out.Info.Build), Layout: layout},
		Sites:    len(b.out.Info.Sites),
		Control:  places[1],
		Values:   region(2), Text: region(4), RAM: region(6),
		TakesSerial: b.core,
	}, nil
}

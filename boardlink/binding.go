package boardlink

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/ceutui/ceutui/compiler"
	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/compiler/source"
	"github.com/ceutui/ceutui/internal/ctext"
)

// standalone are the names that work without the core's init() and its timer.
var standalone = strings.Fields(`pinMode digitalRead digitalWrite shiftIn shiftOut
	LOW HIGH INPUT INPUT_PULLUP OUTPUT LED_BUILTIN LSBFIRST MSBFIRST A0 A1 A2 A3 A4 A5 A6 A7
	min max abs constrain map sq bit bitRead lowByte highByte random randomSeed assert
	memcpy memset memcmp strlen strcmp NULL`)

var stdioNames = strings.Fields("printf puts putchar fprintf fputs fputc stdout stderr")

// inputText is the room for the strings of an input from the debugger.
const inputText = 32

var pinEvent = regexp.MustCompile(`^(PIN|PWM)(\d{1,3})$`)

// A binding connects one program's events to a board. It becomes the header "board.h";
// runtime/c/arduino/platform.h describes its macros.
type binding struct {
	board Board
	out   *compiler.Output
	agent bool

	core, stdio     bool
	serialInput     bool
	inputs, outputs []wire
	pwms            []wire
	problems        diag.List
}

// A wire connects an event to a pin.
type wire struct {
	event string
	pin   int
}

func bind(out *compiler.Output, board Board, agent bool) (*binding, error) {
	b := &binding{board: board, out: out, agent: agent}
	for _, event := range out.Info.Events {
		b.connect(event)
	}
	slices.SortFunc(b.inputs, func(x, y wire) int { return x.pin - y.pin })
	for _, name := range out.Natives {
		b.core = b.core || !slices.Contains(standalone, name)
		b.stdio = b.stdio || slices.Contains(stdioNames, name)
	}
	b.core = b.core || out.NativeC != "" || b.serialInput || len(b.pwms) > 0 || b.hasHandlers()
	switch {
	case out.Lua:
		b.refuse(debuginfo.Pos{}, "a board cannot run Lua", "")
	case out.Threads:
		b.refuse(debuginfo.Pos{}, "a board has no threads", "use `async` in place of `async/thread`")
	}
	if b.problems != nil {
		return nil, b.problems
	}
	return b, nil
}

func (b *binding) connect(event debuginfo.Event) {
	if event.Dir == debuginfo.Input && (event.Name == "SERIAL" || event.Name == "DT") {
		b.serialInput = b.serialInput || event.Name == "SERIAL"
		b.needNumber(event)
	}
	match := pinEvent.FindStringSubmatch(event.DeviceName())
	if match == nil || event.Dir == debuginfo.Internal {
		return
	}
	pin, _ := strconv.Atoi(match[2])
	isPWM := match[1] == "PWM"
	b.needNumber(event)
	switch chip := b.board.chip; {
	case pin >= len(chip.pins):
		b.refuse(event.Pos, fmt.Sprintf("the %s has no pin %d", b.board.Title, pin), fmt.Sprintf("its pins are 0 to %d", len(chip.pins)-1))
	case len(match[2]) != 2:
		b.refuse(event.Pos, "a pin's number has two digits", fmt.Sprintf("write %s%02d", match[1], pin))
	case pin <= 1 && b.agent:
		b.refuse(event.Pos, "the debug agent needs pins 0 and 1 for the serial line", "use another pin, or leave the agent out with --release")
	case isPWM && event.Dir == debuginfo.Input:
		b.refuse(event.Pos, event.Name+" can only be an output", "")
	case isPWM && !slices.Contains(chip.pwm, pin):
		b.refuse(event.Pos, fmt.Sprintf("pin %d of the %s has no PWM", pin, b.board.Title), "these have: "+strings.Trim(fmt.Sprint(chip.pwm), "[]"))
	case isPWM:
		b.pwms = append(b.pwms, wire{event.Name, pin})
	case event.Dir == debuginfo.Input:
		b.inputs = append(b.inputs, wire{event.Name, pin})
	default:
		b.outputs = append(b.outputs, wire{event.Name, pin})
	}
}

func (b *binding) values(event debuginfo.Event) (kinds []debuginfo.TypeKind) {
	if event.Args != debuginfo.None {
		for _, field := range b.out.Info.Types[event.Args].Fields {
			kinds = append(kinds, b.out.Info.Types[field.Type].Kind)
		}
	}
	return kinds
}

func (b *binding) needNumber(event debuginfo.Event) {
	numbers := []debuginfo.TypeKind{debuginfo.Bool, debuginfo.Signed, debuginfo.Unsigned, debuginfo.Char, debuginfo.Native}
	if kinds := b.values(event); len(kinds) != 1 || !slices.Contains(numbers, kinds[0]) {
		b.refuse(event.Pos, "on a board, "+event.Name+" carries one whole number", "declare it as `int`")
	}
}

func (b *binding) refuse(at debuginfo.Pos, message, hint string) {
	problem := diag.Diagnostic{Rule: "board", Message: message, Hint: hint}
	if at.Line > 0 {
		file := b.out.Info.Files[at.File]
		problem.Pos = source.Pos{File: &source.File{Name: file.Name, Path: file.Path, Text: file.Text}, Line: int32(at.Line), Col: int32(at.Col)}
	}
	b.problems = append(b.problems, problem)
}

func (b *binding) hasHandlers() bool { return len(b.out.Interrupts) > 0 }

// exposes reports whether the program lets C or a handler write its variables.
func (b *binding) exposes() bool {
	names := ctext.Names(b.out.C)
	return names["CEU_EXPOSED"] || names["ceu_vector_items"] || names["ceu_vector_address"] || names["ceu_vector_exposed"]
}

// vectors lists the interrupts that are named as avr-libc names them, or by a number beyond the external ones.
func (b *binding) vectors() (vectors []string) {
	for _, interrupt := range b.out.Interrupts {
		name := strings.Trim(interrupt, "()")
		number, err := strconv.Atoi(name)
		isVector := strings.HasSuffix(name, "_vect_num") || err == nil && number >= b.board.chip.externals
		if isVector && !slices.Contains(vectors, name) {
			vectors = append(vectors, name)
		}
	}
	return vectors
}

// place returns the port and bit of a pin as two arguments of a macro.
func (b *binding) place(pin int) string {
	name := b.board.chip.pins[pin]
	return name[:1] + ", " + name[1:]
}

func (b *binding) header() string {
	var text []byte
	define := func(name, value string) { text = fmt.Appendf(text, "#define %s %s\n", name, value) }
	list := func(name string, items []string) {
		var calls []string
		for _, item := range items {
			calls = append(calls, "X("+item+")")
		}
		define(name+"(X)", strings.Join(calls, " "))
	}
	flag := map[bool]string{false: "0", true: "1"}
	define("CEU_CORE", flag[b.core])
	define("CEU_STDIO", flag[b.stdio])
	define("CEU_HANDLERS", flag[b.hasHandlers()])
	define("CEU_EXPOSES", flag[b.exposes()])
	define("CEU_LENDS", flag[strings.Contains(b.out.C, "CEU_LENT")])
	define("CEU_SITE_COUNT", strconv.Itoa(len(b.out.Info.Sites)))
	define("CEU_INPUT_PIN_COUNT", strconv.Itoa(len(b.inputs)))
	list("CEU_VECTORS", b.vectors())

	var inputs, outputs []string
	for i, w := range b.inputs {
		inputs = append(inputs, fmt.Sprintf("%s, %s, %d", w.event, b.place(w.pin), i))
	}
	for _, w := range b.outputs {
		pin := w.pin
		outputs = append(outputs, b.place(pin))
		write := "CEU_WRITE_PORT(" + b.place(pin)
		if b.core && slices.Contains(b.board.chip.pwm, pin) {
			write = "CEU_WRITE_PIN(" + strconv.Itoa(pin)
		}
		define("ceu_out_emit_"+w.event+"(values)", write+", (values)->_1)")
	}
	for _, w := range b.pwms {
		outputs = append(outputs, b.place(w.pin))
		define("ceu_out_emit_"+w.event+"(values)", fmt.Sprintf("ceu_write_pwm(%d, (values)->_1)", w.pin))
	}
	list("CEU_INPUT_PINS", inputs)
	list("CEU_OUTPUT_PINS", outputs)

	valued, textSize := b.valuedInputs()
	list("CEU_VALUED_INPUTS", valued)
	define("CEU_INPUT_TEXT", strconv.Itoa(textSize))
	return string(text)
}

func (b *binding) valuedInputs() (names []string, textSize int) {
	for _, event := range b.out.Info.Events {
		if kinds := b.values(event); event.Dir == debuginfo.Input && kinds != nil {
			names = append(names, event.Name)
			if slices.Contains(kinds, debuginfo.Pointer) {
				textSize = inputText
			}
		}
	}
	return names, textSize
}

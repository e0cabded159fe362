// Package sim decides whether a program on the host needs the simulated devices, and writes the
// C that fits them to it. The devices themselves are in runtime/c/sim.
package sim

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/ceutui/ceutui/compiler/debuginfo"
)

// A Program is what the choice depends on.
type Program struct {
	Info     *debuginfo.Program
	Natives  []string // the C names in its Céu code
	NativeC  string   // its own C
	Dirs     []string // where that C's headers are
	ForBoard bool     // the user named a board
}

// A Plan says how to compile a program with the simulator.
type Plan struct {
	Prelude string // goes before the program
	Names   string // goes after the simulator's header, and takes back the names that are not for it
	CXX     bool   // the program must be compiled as C++

	Headers []string // those of Arduino's that it includes, and for which the simulator stands in
}

var arduinoHeaders = []string{"Arduino.h", "WProgram.h", "LiquidCrystal.h", "avr/pgmspace.h"}

var (
	macroName    = regexp.MustCompile(`(?m)^#define (\w+)`)
	pinEvent     = regexp.MustCompile(`^(PIN|PWM)([0-6]\d)$`)
	binaryNumber = regexp.MustCompile(`^B[01]{1,8}$`)
	cxxClasses   = []string{"Serial", "LiquidCrystal", "Print"}
)

// commonNames begins the part of names.h whose names prove nothing about a program.
const commonNames = "/* These are common elsewhere too. */"

// Choose returns the plan for a program, or false when it uses no simulated device.
// namesHeader is the text of names.h.
func Choose(p Program, namesHeader string) (Plan, bool) {
	c := scanC(p.NativeC, p.Dirs)
	for _, name := range p.Natives {
		c.mentioned[name], c.used[name] = true, true
	}
	borrows := func(name string) bool { return c.used[name] && !c.defined[name] }
	events := findEvents(p.Info)
	telling, _, _ := strings.Cut(namesHeader, commonNames)
	canvas := includes(p.Info, "canvas.ceu")
	arduino := p.ForBoard || events.wired() || len(c.headers) > 0 || includes(p.Info, "arduino.ceu") ||
		slices.ContainsFunc(macros(telling), borrows)
	if !arduino && !canvas {
		return Plan{}, false
	}

	plan := Plan{Prelude: events.prelude(arduino, canvas), Headers: c.headers}
	if arduino {
		plan.Names = c.fitNames(macros(namesHeader))
		plan.CXX = c.cxx || slices.ContainsFunc(cxxClasses, borrows)
	}
	return plan, true
}

func macros(header string) (names []string) {
	for _, match := range macroName.FindAllStringSubmatch(header, -1) {
		names = append(names, match[1])
	}
	return names
}

func includes(info *debuginfo.Program, name string) bool {
	return slices.ContainsFunc(info.Files, func(f debuginfo.File) bool { return f.Path == "" && strings.Contains(f.Name, name) })
}

// fitNames leaves only the names that the program asks for, so that no header trips over the others.
func (c *cText) fitNames(api []string) string {
	var out strings.Builder
	for _, name := range api {
		if c.defined[name] || !c.mentioned[name] {
			fmt.Fprintf(&out, "#undef %s\n", name)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(c.mentioned)) {
		if binaryNumber.MatchString(name) && !c.defined[name] {
			value, _ := strconv.ParseUint(name[1:], 2, 8)
			fmt.Fprintf(&out, "#define %s %d\n", name, value)
		}
	}
	return out.String()
}

// events are those of a program that devices raise or obey.
type events struct {
	inputPins, outputPins []string // as calls of the macro X
	serial, dt, frame     bool
}

func (e events) wired() bool { return len(e.inputPins)+len(e.outputPins) > 0 || e.serial }

func findEvents(info *debuginfo.Program) (e events) {
	for id, event := range info.Events {
		if event.Dir == debuginfo.Internal || !carriesNumber(info, event) {
			continue
		}
		input := event.Dir == debuginfo.Input
		// A tick that nobody awaits would keep the program from ever being idle.
		awaited := func() bool {
			return input && slices.ContainsFunc(info.Gates, func(g debuginfo.Gate) bool { return g.Kind == debuginfo.EventGate && g.Event == id })
		}
		switch event.Name {
		case "SERIAL":
			e.serial = e.serial || input
		case "DT":
			e.dt = e.dt || awaited()
		case "FRAME":
			e.frame = e.frame || awaited()
		default:
			e.addPin(event, input)
		}
	}
	slices.Sort(e.inputPins)
	return e
}

func carriesNumber(info *debuginfo.Program, event debuginfo.Event) bool {
	if event.Args == debuginfo.None || len(info.Types[event.Args].Fields) != 1 {
		return false
	}
	return info.Types[info.Types[event.Args].Fields[0].Type].Kind.MayBeNumber()
}

func (e *events) addPin(event debuginfo.Event, input bool) {
	name, match := event.Name, pinEvent.FindStringSubmatch(event.DeviceName())
	if match == nil {
		return
	}
	pin, _ := strconv.Atoi(match[2])
	if isPWM := match[1] == "PWM"; !input {
		e.outputPins = append(e.outputPins, fmt.Sprintf("X(%s, %d, %d)", name, pin, bit(isPWM)))
	} else if !isPWM {
		e.inputPins = append(e.inputPins, fmt.Sprintf("X(%s, %d)", name, pin))
	}
}

func (e events) prelude(arduino, canvas bool) string {
	var out strings.Builder
	define := func(name, value string) { fmt.Fprintf(&out, "#define CEU_SIM_%s %s\n", name, value) }
	flag := func(name string, on bool) { define(name, strconv.Itoa(bit(on))) }
	flag("ARDUINO", arduino)
	flag("CANVAS", canvas)
	flag("DT", arduino && e.dt)
	flag("FRAME", canvas && e.frame)
	flag("SERIAL", e.serial)
	define("INPUT_PINS(X)", strings.Join(e.inputPins, " "))
	define("OUTPUT_PINS(X)", strings.Join(e.outputPins, " "))
	return out.String()
}

func bit(on bool) int {
	if on {
		return 1
	}
	return 0
}

package boardlink_test

import (
	"bytes"
	"debug/elf"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ceutui/ceutui/boardlink"
	"github.com/ceutui/ceutui/internal/unotest"
)

const ms = time.Millisecond

// bothBuilds runs a test in batch mode, without the agent and with one that nobody talks to.
func bothBuilds(t *testing.T, path string, test func(*testing.T, *unotest.Uno)) {
	t.Parallel()
	for name, withAgent := range map[string]bool{"release": release, "agent": agent} {
		t.Run(name, func(t *testing.T) { test(t, unotest.Batch(t, build(t, path, withAgent).Hex)) })
	}
}

// times returns when a pin changed, in whole milliseconds after its first change.
func times(edges []unotest.Edge) (list []int) {
	for _, edge := range edges {
		list = append(list, int((edge.At-edges[0].At).Duration().Round(ms)/ms))
	}
	return list
}

func expectTimes(t *testing.T, edges []unotest.Edge, want ...int) {
	t.Helper()
	if got := times(edges); !slices.Equal(got, want) {
		t.Errorf("the pin changed at %v ms, want %v", got, want)
	}
}

func TestMelodyKeepsItsRhythm(t *testing.T) {
	bothBuilds(t, benchProgram("melody"), func(t *testing.T, uno *unotest.Uno) {
		uno.Run(1750 * ms)
		expectTimes(t, uno.Edges(13), 0, 100, 200, 300, 400, 500, 600, 1000, 1600, 1700)
		if uno.Serial() != "" {
			t.Errorf("the board sent %q", uno.Serial())
		}
	})
}

func address(t *testing.T, firmware *boardlink.Firmware, name string) int {
	t.Helper()
	file, err := elf.NewFile(bytes.NewReader(firmware.ELF))
	if err != nil {
		t.Fatal(err)
	}
	symbols, _ := file.Symbols()
	i := slices.IndexFunc(symbols, func(s elf.Symbol) bool { return strings.Contains(s.Name, name) })
	if i < 0 {
		t.Fatalf("no symbol %s", name)
	}
	return int(symbols[i].Value & 0xFFFF)
}

func TestTimersSurviveTheWrapOfTheClock(t *testing.T) {
	t.Parallel()
	const program = `output int PIN13;
		await 35min; await 35min; await 94s;
		loop do emit PIN13 => 1; await 250ms; emit PIN13 => 0; await 250ms; end`
	for counter, prefix := range map[string]string{"ceu_overflows": "", "timer0_overflow_count": "_millis();"} {
		firmware := build(t, write(t, prefix+program), release)
		uno := unotest.Batch(t, firmware.Hex)
		// The clock is put forward in steps of 1024 µs, to 0.17 s before the blinking and 1.1 s before it wraps.
		for _, overflows := range []int{1 << 20, 2 << 20, 3 << 20, 4294000000/1024 - 170} {
			uno.Run(5*ms + 300*time.Microsecond)
			uno.Poke(address(t, firmware, counter), byte(overflows), byte(overflows>>8), byte(overflows>>16))
		}
		uno.Run(1800 * ms)
		expectTimes(t, uno.Edges(13), 0, 250, 500, 750, 1000, 1250, 1500)
	}
}

func TestABusyAsyncDoesNotSlowTheClock(t *testing.T) {
	path := write(t, `output int PIN13;
		par do
			loop do emit PIN13 => 1; await 100ms; emit PIN13 => 0; await 100ms; end
		with
			_pinMode(12, _OUTPUT);
			async do loop do _digitalWrite(12, 1); _digitalWrite(12, 0); end end
		end`)
	bothBuilds(t, path, func(t *testing.T, uno *unotest.Uno) {
		uno.Run(450 * ms)
		expectTimes(t, uno.Edges(13), 0, 100, 200, 300, 400)
		if n := len(uno.Edges(12)); n < 5000 {
			t.Errorf("the async made only %d edges", n)
		}
	})
}

func TestAnAsyncThatEmitsTimeStandsInForTheClock(t *testing.T) {
	path := write(t, `output int PIN13;
		var int late;
		par/and do late = await 20us; with async do emit 30us; emit 10min; end end
		emit PIN13 => late == 10; await 50ms; emit PIN13 => 0;`)
	bothBuilds(t, path, func(t *testing.T, uno *unotest.Uno) {
		uno.Run(60 * ms)
		expectTimes(t, uno.Edges(13), 0, 50)
	})
}

func TestInputsAndTheArduinoAPI(t *testing.T) {
	path := write(t, `#include "arduino.ceu"
		input void START; input int DT, PIN04, PIN08;
		var int elapsed = 0;
		_pinMode(4, _INPUT_PULLUP);
		par do
			await START;
			_printf("start %d\n", _analogRead(1) / 100);
		with
			every dt in DT do elapsed = elapsed + dt; end
		with
			every level in PIN04 do _printf("4=%d at %d\n", level, elapsed / 10); end
		with
			every level in PIN08 do _printf("8=%d\n", level); end
		end`)
	bothBuilds(t, path, func(t *testing.T, uno *unotest.Uno) {
		uno.Analog(1, 2500)
		uno.Run(105 * ms)
		uno.Drive(4, 0)
		uno.Run(ms)
		uno.Drive(8, 1)
		uno.Run(50 * ms)
		if got, want := uno.Serial(), "start 5\n4=1 at 0\n4=0 at 10\n8=1\n"; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	})
}

func TestSerialIsPlainWhileNobodyIsAttached(t *testing.T) {
	bothBuilds(t, "testdata/echo.ceu", func(t *testing.T, uno *unotest.Uno) {
		want := "ready\r\n"
		uno.Run(10 * ms)
		for _, text := range []string{"plain", "\x00\xc0\xc1\xff", "\xc0\xc0CEU almost a knock", "ends with \xc0C"} {
			uno.Type(text)
			uno.Run(70 * ms)
			want += text
		}
		if got := uno.Serial(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	})
}

func TestPWM(t *testing.T) {
	t.Parallel()
	path := write(t, `output int PWM06; emit PWM06 => 64; await 20ms; emit PWM06 => 1000; await FOREVER;`)
	uno := unotest.Batch(t, build(t, path, release).Hex)
	uno.Run(40 * ms)
	edges := uno.Edges(6)
	i := 4 + slices.IndexFunc(edges[4:], func(e unotest.Edge) bool { return e.High })
	if percent := 100 * (edges[i+1].At - edges[i].At) / (edges[i+2].At - edges[i].At); percent != 25 {
		t.Errorf("the duty is %d%%, want 25%%", percent)
	}
	if last := edges[len(edges)-1]; !last.High || last.At.Duration() > 21*ms {
		t.Errorf("the pin ends with %+v, want it high from 20 ms on", last)
	}
}

func TestInterruptsLastAsLongAsTheirBlock(t *testing.T) {
	path := write(t, `#include "arduino.ceu"
		var int edges, ticks;
		atomic do edges = 0; ticks = 0; end
		_Serial.begin(115200);
		do
			interrupt [_digitalPinToInterrupt(3), _FALLING] do edges = edges + 1; end
			interrupt [_TIMER2_OVF_vect_num] do ticks = 1; end
			_TCCR2A = 0; _TIMSK2 = 1;
			await 20ms;
		end
		await 30ms;
		var int both;
		atomic do both = 10 * edges + ticks; end
		_Serial.print(both);
		await FOREVER;`)
	bothBuilds(t, path, func(t *testing.T, uno *unotest.Uno) {
		for range 8 {
			uno.Drive(3, 1)
			uno.Run(3 * ms)
			uno.Drive(3, 0)
			uno.Run(4 * ms)
		}
		if got := uno.Serial(); got != "31" {
			t.Errorf("got %q, want 3 edges and 1 for the timer", got)
		}
	})
}

func TestLibrariesAreFoundFromTheIncludes(t *testing.T) {
	t.Parallel()
	path := write(t, `native do
			##include <LiquidCrystal.h>
			##include <EEPROM.h>
			##include <Wire.h>
			LiquidCrystal lcd(12, 11, 5, 4, 3, 2);
		end
		_Wire.begin();
		_lcd.begin(16, 2);
		_lcd.print("n=");
		_lcd.setCursor(0, 1);
		_lcd.print(_EEPROM.length());
		native @nohold _lcd;
		var char c = '!';
		_lcd.write(&&c, 1);`)
	uno := unotest.Batch(t, build(t, path, agent).Hex)
	uno.Run(200 * ms)
	if got := uno.Displayed(12, 11, 5, 4, 3, 2); got != "n=1024!" {
		t.Errorf("the display got %q", got)
	}
}

func TestTheMegaBuildsWithAllItsPorts(t *testing.T) {
	t.Parallel()
	path := write(t, `input int PIN69; output int PIN06, PIN53, PWM44;
		interrupt [5, _RISING] do end
		_Serial.begin(9600); _Serial1.begin(9600);
		every v in PIN69 do emit PIN06 => v; emit PIN53 => v; emit PWM44 => v; _Serial1.print(v); end`)
	firmware, err := tryBuild(t, path, "mega", agent)
	if err != nil {
		t.Fatal(err)
	}
	contains(t, firmware.Usage(), "of 253952 bytes", "of 8192 bytes")
}

func TestBuildFailuresNameTheCauseAndTheCure(t *testing.T) {
	t.Parallel()
	for _, test := range []struct{ program, want string }{
		{"output int PIN20;", "main.ceu:1:12: error: the Arduino Uno has no pin 20"},
		{"input int PIN2;", "has two digits"},
		{"output int PWM04;", "has no PWM"},
		{"input void PIN02;", "carries one whole number"},
		{"input int PIN00;", "needs pins 0 and 1"},
		{"async/thread do end", "no threads"},
		{"\n_nowhere();", "main.ceu:2:1: error: 'nowhere' was not declared"},
		{"native do\n##include <Nowhere.h>\nend", "Nowhere.h: No such file"},
		{"interrupt [_USART_RX_vect_num] do end", "vector 18 has two handlers"},
		{"native do volatile char big[1900]; end _big[1] = 1;", "does not fit the Arduino Uno"},
		{"native do volatile char big[5000]; end _big[1] = 1;", "does not fit the Arduino Uno"},
		{"native do const char big[32000] PROGMEM = {1}; int peek() { return pgm_read_byte(big + PINB); } end _PORTB = _peek();", "or leave the debug agent out"},
	} {
		_, err := tryBuild(t, write(t, test.program+"\nawait FOREVER;"), "uno", agent)
		contains(t, fmt.Sprint(err), test.want)
	}
}

func TestFirmwareStaysWithinItsBudget(t *testing.T) {
	t.Parallel()
	for name, most := range map[string][2]int{"blink": {850, 20}, "crossing": {1600, 36}, "pulses": {2400, 110}, "melody": {3400, 200}} {
		if f := build(t, benchProgram(name), release); f.Flash > most[0] || f.RAM > most[1] {
			t.Errorf("%s takes %s, want at most %v", name, f.Usage(), most)
		}
	}
	plain, debug := build(t, benchProgram("blink"), release), build(t, benchProgram("blink"), agent)
	if flash, ram := debug.Flash-plain.Flash, debug.RAM-plain.RAM; flash > 2000 || ram > 120 {
		t.Errorf("the agent adds %d bytes of flash and %d of RAM to blink, want at most 2000 and 120", flash, ram)
	}
}

func TestCommentsAndStringsDoNotChangeTheFirmware(t *testing.T) {
	t.Parallel()
	const program = "output int PIN13; native do /* %s */ end emit PIN13 => sizeof(\"%s\"); await FOREVER;"
	const telling = "ceu_platform_isr(7, f) CEU_EXPOSED"
	plain := build(t, write(t, fmt.Sprintf(strings.Replace(program, "native do /* %s */ end", "", 1), strings.Repeat("x", len(telling)))), agent)
	if got := build(t, write(t, fmt.Sprintf(program, telling, telling)), agent); got.Usage() != plain.Usage() {
		t.Errorf("it takes %s, want %s", got.Usage(), plain.Usage())
	}
}

func TestALoopCountsBeyondAnInt(t *testing.T) {
	path := write(t, `#include "arduino.ceu"
		var u16 limit = 40000;
		var s32 last;
		_Serial.begin(115200);
		loop i in limit do last = i + 1; end
		_Serial.print(last);
		loop i in 70000 do last = i; end
		_Serial.print(last);
		await FOREVER;`)
	t.Parallel()
	uno := unotest.Batch(t, build(t, path, release).Hex)
	if uno.Run(500 * ms); uno.Serial() != "4000069999" {
		t.Errorf("got %q, want 40000 and 69999", uno.Serial())
	}
}

func TestAModernProgramHasPinsAndHandlers(t *testing.T) {
	path := write(t, `native _Serial, _TCCR2A, _TIMSK2;
		native/const _TIMER2_OVF_vect;
		input high/low PIN_02;
		output high/low OUT_13;
		input none TICK;
		var[2*] byte ring = [];
		var int ticks = 0;
		_Serial.begin(115200);
		do
			spawn async/isr [_TIMER2_OVF_vect, 0] do
				outer.ticks = outer.ticks + 1;
				outer.ring = outer.ring .. [outer.ticks as byte];
				emit TICK;
			end
			_TCCR2A = 0; _TIMSK2 = 1;
			loop _ in [1 -> 5] do
				await TICK;
				atomic do _Serial.print(ring[0]); $ring = $ring - 1; end
			end
		end
		var Exception? caught;
		catch caught do
			var Exception thrown = val Exception("!");
			throw thrown;
		end
		_ceu_assert(caught?, caught!.message);
		var high/low level;
		every level in PIN_02 do emit OUT_13(level); end`)
	bothBuilds(t, path, func(t *testing.T, uno *unotest.Uno) {
		uno.Run(30 * ms)
		uno.Drive(2, 1)
		uno.Run(4 * ms)
		uno.Drive(2, 0)
		uno.Run(4 * ms)
		if got := uno.Serial(); got != "12345" {
			t.Errorf("got %q, want what the handler put in the ring", got)
		}
		expectTimes(t, uno.Edges(13), 0, 4)
	})
}

func TestAHandlerEmitsInputs(t *testing.T) {
	path := write(t, `#include "arduino.ceu"
		input int EDGE;
		_Serial.begin(115200);
		async/isr [_digitalPinToInterrupt(3), _FALLING] do
			loop/10 i in 10 do emit EDGE => i; end
		end
		every n in EDGE do _Serial.print(n); end`)
	bothBuilds(t, path, func(t *testing.T, uno *unotest.Uno) {
		for range 2 {
			uno.Drive(3, 1)
			uno.Run(3 * ms)
			uno.Drive(3, 0)
			uno.Run(5 * ms)
		}
		if got := uno.Serial(); got != "0123456701234567" {
			t.Errorf("got %q, want the eight inputs that fit in the queue, twice", got)
		}
	})
}

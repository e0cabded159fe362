//go:build unix

package main

import (
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"github.com/ceutui/ceutui/internal/unotest"
)

const talker = `output int PIN13;
input char SERIAL;
var int n = 0;
par do
    every 100ms do
        n = n + 1;
        emit PIN13 => n % 2;
    end
with
    every c in SERIAL do
        _Serial.write(c + 1);
    end
end
`

// prints runs ceutui to its end, and checks its status and what it printed.
func (h *home) prints(status int, pattern, stdin string, args ...string) {
	h.t.Helper()
	cmd := h.command("ceutui", args...)
	cmd.Stdin = strings.NewReader(stdin)
	output, _ := cmd.CombinedOutput()
	if cmd.ProcessState.ExitCode() != status || !regexp.MustCompile("(?s)"+pattern).Match(output) {
		h.t.Fatalf("%v: want status %d and %q, got %v and:\n%s", args, status, pattern, cmd.ProcessState, output)
	}
}

// interrupt starts ceutui, types a text, and sends a signal once a pattern has been printed.
func (h *home) interrupt(uno *unotest.Uno, signal os.Signal, pattern, stdin string, args ...string) (status int) {
	h.t.Helper()
	log, err := os.Create(filepath.Join(h.dir, "log"))
	if err != nil {
		h.t.Fatal(err)
	}
	defer log.Close()
	cmd := h.command("ceutui", args...)
	cmd.Stdout, cmd.Stderr = log, log
	in, _ := cmd.StdinPipe() // Start fails too if this does
	if err := cmd.Start(); err != nil {
		h.t.Fatal(err)
	}
	h.t.Cleanup(func() { _ = cmd.Process.Kill() })
	_, _ = io.WriteString(in, stdin)
	uno.Await(pattern, func() bool {
		printed, _ := os.ReadFile(log.Name())
		return regexp.MustCompile(pattern).Match(printed)
	})
	_ = cmd.Process.Signal(signal)
	_ = cmd.Wait()
	return cmd.ProcessState.ExitCode()
}

func TestBoardCommands(t *testing.T) {
	unotest.Need(t)
	h := newHome(t, talker)
	h.write("edited.ceu", strings.Replace(talker, "100ms", "200ms", 1), 0o600)
	h.prints(0, `ok +avr-gcc.*ok +Arduino core.*ok +avrdude`, "", "doctor")
	h.prints(2, `must be one of uno, nano, nano-old, mega`, "", "flash", "main.ceu", "--board", "due")
	h.prints(2, `--board must name`, "", "build", "main.ceu", "-o", "main.hex")
	h.prints(0, `compiling the Arduino core.*Nano: flash \d+ of 30720 bytes`, "", "build", "main.ceu", "--board", "nano", "-o", "main.hex")
	h.prints(1, `no such port.*hint: plug`, "", "monitor", "--port", filepath.Join(h.dir, "nowhere"))

	uno := unotest.Live(t, nil)
	on := func(args ...string) []string { return append(args, "--board", "nano", "--port", uno.Port) }
	blinks := func() {
		before := len(uno.Edges(13))
		uno.Await("blinking", func() bool { return len(uno.Edges(13)) > before+1 })
	}
	h.prints(0, `writing.*verifying.*flash \d+ of .*RAM \d+ of 2048`, "", on("flash", "main.ceu")...)
	blinks()
	resets := uno.Resets()
	h.prints(0, `main.ceu:7: .*breakpoint 1\n.*n = 1000\n`, "break 7\ncontinue\nset n = 1000\nprint n\n", on("debug", "main.ceu")...)
	h.prints(1, `other source.*hint: .*ceutui flash`, "where\n", on("debug", "edited.ceu")...)

	// The board answers each byte with the next one, which makes the escape byte of 0x1a.
	if status := h.interrupt(uno, os.Interrupt, `\d\d:\d\d:\d\d\.\d{3} IBM\\x1b`, "HAL\x1a\n", "monitor", "-t", "--port", uno.Port); status != 0 {
		t.Errorf("the monitor ended with status %d", status)
	}
	h.interrupt(uno, syscall.SIGKILL, `; breakpoint 1`, "break 7\ncontinue\n", on("debug", "main.ceu")...)
	blinks()
	if uno.Resets() != resets {
		t.Errorf("the board was reset %d times after flashing", uno.Resets()-resets)
	}
}

const relay = `output on/off PIN_13;
var Lock lamp = _;
code/await Blink (var int id, var int ms) -> none throws Exception do
    lock outer.lamp do
        emit PIN_13(on);
        await (ms)ms;
        emit PIN_13(off);
        await (ms)ms;
    end
    if id == 2 then
        var Exception done = val Exception(_);
        throw done;
    end
end
var[2*] int rounds = [0, 0];
loop do
    var Exception? caught;
    catch caught do
        spawn Blink(1, 100);
        await Blink(2, 50);
    end
    $rounds = 1;
    rounds = rounds .. [rounds[0] + 1];
end
`

func TestAModernProgramIsFlashedAndAttachedTo(t *testing.T) {
	unotest.Need(t)
	h, uno := newHome(t, relay), unotest.Live(t, nil)
	on := func(args ...string) []string { return append(args, "--board", "uno", "--port", uno.Port) }
	h.prints(0, `verifying`, "", on("flash", "main.ceu")...)
	uno.Await("blinking", func() bool { return len(uno.Edges(13)) > 5 })
	answers := strings.Join([]string{
		`main.ceu:12: .*breakpoint 1 on throw\n#0 await Blink\(id=2, ms=50\)  main.ceu:20\n`,
		`main.ceu:22: .*throw Exception.*catch caught takes it`,
		`main.ceu:7: .*outer.lamp is held by Blink \(id=1, ms=100\)`,
		`rounds\[1\] - rounds\[0\] = 1\n`,
	}, ".*")
	commands := "break throw\ncontinue\nstack\nnext\nwhy\nbreak 7\ncontinue\nwhy 4\nprint rounds[1] - rounds[0]\nsave board.ceurec\n"
	h.prints(0, answers, commands, on("debug", "main.ceu")...)
	h.prints(0, `main.ceu:12: .*#0 await Blink\(id=2, ms=50\).*catch caught takes it`, "goto end\nbreak throw\nreverse-continue\nstack\nwhy\n", "debug", "board.ceurec")
}

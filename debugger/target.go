package debugger

import "github.com/ceutui/ceutui/debugger/internal/run"

// A Target is a running program that speaks docs/protocol.md. It starts with Hello and Idle,
// and then runs only when told to, answering each command with records and one Idle.
type Target = run.Target

// A Board is a Target that runs by itself, on its own clock.
type Board = run.Board

// A Source is a built program.
type Source = run.Source

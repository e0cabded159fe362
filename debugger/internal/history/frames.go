package history

import (
	"encoding/binary"

	"github.com/ceutui/ceutui/compiler/debuginfo"
)

// A frame's number is smaller than any frame, so those of live frames never overlap.
const frameNumberSize = 4

// FrameNumber counts the traverse frames of a run, from 1, in the order of their births.
// It is 0 for a frame that was born before the debugger was watching.
func (s *State) FrameNumber(frame uint64) uint32 {
	return uint32(s.frameNumbers.Uint(frame, frameNumberSize))
}

func (s *State) numberFrame(frame uint64, number uint32) {
	var data [frameNumberSize]byte
	binary.LittleEndian.PutUint32(data[:], number)
	s.frameNumbers.Store(frame, data[:])
}

func (s *State) born(instance uint64, unit int) {
	if s.Layout.Units[unit].Kind == debuginfo.FrameUnit {
		s.framesBorn++
		s.numberFrame(instance, s.framesBorn)
	}
}

package op

func (BreakAt) Effect() Effect { return Looks }
func (BreakOn) Effect() Effect { return Looks }
func (Watch) Effect() Effect   { return Looks }
func (Delete) Effect() Effect  { return Looks }
func (Print) Effect() Effect   { return Looks }
func (Expect) Effect() Effect  { return Looks }
func (Why) Effect() Effect     { return Looks }
func (List) Effect() Effect    { return Looks }
func (Show) Effect() Effect    { return Looks }
func (Save) Effect() Effect    { return Looks }
func (Help) Effect() Effect    { return Looks }
func (Quit) Effect() Effect    { return Looks }

func (Emit) Effect() Effect         { return Gives }
func (Wait) Effect() Effect         { return Gives }
func (WaitNext) Effect() Effect     { return Gives }
func (Set) Effect() Effect          { return Gives }
func (Device) Effect() Effect       { return Gives }
func (Asyncs) Effect() Effect       { return Gives }
func (ManualAsyncs) Effect() Effect { return Gives }

func (Continue) Effect() Effect { return Resumes }

func (Step) Effect() Effect            { return Moves }
func (ReverseContinue) Effect() Effect { return Moves }
func (GoToReaction) Effect() Effect    { return Moves }
func (GoToMoment) Effect() Effect      { return Moves }
func (GoToStart) Effect() Effect       { return Moves }
func (GoToEnd) Effect() Effect         { return Moves }
func (Restart) Effect() Effect         { return Moves }
func (Reload) Effect() Effect          { return Moves }
func (Witness) Effect() Effect         { return Moves }
func (SwitchRun) Effect() Effect       { return Moves }
func (Compare) Effect() Effect         { return Moves }
func (RunScript) Effect() Effect       { return Moves }

func (Pause) Effect() Effect { return Pauses }

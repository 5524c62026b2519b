package antibot

import "time"

// Options are the guard's settings. The zero value lets everybody in.
type Options struct {
	// Enabled switches on every rule.
	Enabled bool
	// One source may join MaxJoins times in JoinWindow. If either is 0, there is no limit.
	MaxJoins   int
	JoinWindow time.Duration
	// BadNames are the names that bots tend to have.
	BadNames Patterns
	Attack   AttackOptions
}

// AttackOptions say what an attack is, and how many newcomers the server takes on.
type AttackOptions struct {
	// An attack starts when newcomers arrive from this many Sources within Window. 0: never.
	Sources int
	Window  time.Duration
	// Quiet is how long arrivals must stay below that rate for the attack to end.
	Quiet time.Duration
	// AdmitPerSecond is how fast the queue moves during an attack.
	AdmitPerSecond int
	// MaxQueue is how many newcomers may wait.
	MaxQueue int
	// MaxInGate is how many newcomers may take the checks at once, attack or not.
	MaxInGate int
}

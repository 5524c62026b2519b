// Package trait names the ways in which the game's clients behave differently from one version to another.
package trait

// A Set is how one client differs from that of the world's own version, for which it is zero.
type Set struct {
	// FaintCurrents is being carried by any current, where others ignore a very weak one.
	FaintCurrents bool `json:",omitzero"`
	// Rebounds is bouncing with the speed at the moment of impact, higher off beds, and not at all when slow.
	Rebounds bool `json:",omitzero"`
	// QueuesMoves is showing every update of a living entity in turn, where others head for the newest.
	QueuesMoves bool `json:",omitzero"`
	// EvenFatigue is being slowed by the same factor for each level of Mining Fatigue.
	EvenFatigue bool `json:",omitzero"`
	// PunchesOnly is reporting the swings of left clicks, and no others.
	PunchesOnly bool `json:",omitzero"`
}

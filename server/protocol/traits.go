package protocol

import (
	"bastion/anticheat/trait"
	"bastion/server/protocol/gamedata"
)

// Traits returns how the version's clients behave, where that cannot be hidden by decoding.
func (v *Version) Traits() trait.Set {
	return trait.Set{
		FaintCurrents: v.Protocol < gamedata.V26_1,
		Rebounds:      v.Protocol >= gamedata.V26_2,
		QueuesMoves:   v.Protocol >= gamedata.V26_3,
		EvenFatigue:   v.Protocol >= gamedata.V26_3,
		PunchesOnly:   v.Protocol >= gamedata.V26_3,
	}
}

package player

import "bastion/world/text"

// catchInHole takes a player who has fallen through a damaged chunk to the
// spawn. Such a chunk shows empty, and a death below it would cost all they carry.
func (p *Player) catchInHole() {
	r := p.Realm()
	if r == nil || p.Ghost || p.Pos().Y() >= float64(r.Kind().MinY) {
		return
	}
	if at := p.Pos().Block().Chunk(); r.Chunk(at) != nil && !r.Open(at) {
		p.Teleport(r.World().Arrival())
		p.Message(text.Say("The land here could not be read, so you were taken to the spawn. Please tell the staff.").Colored(text.Red))
	}
}

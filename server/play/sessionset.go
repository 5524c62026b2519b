package play

import (
	"slices"

	"bastion/server/protocol"
)

// sessionSet is a set that is walked far more often than it changes.
type sessionSet []*session

func (set sessionSet) has(s *session) bool { return slices.Contains(set, s) }

func (set *sessionSet) add(s *session) { *set = append(*set, s) }

func (set *sessionSet) remove(s *session) {
	if i := slices.Index(*set, s); i >= 0 {
		*set = slices.Delete(*set, i, i+1)
	}
}

// gather is send for moves, which wait in each session's sheaf for the end of the tick.
func (set sessionSet) gather(moves *protocol.Burst) {
	if moves.Empty() {
		return
	}
	for _, s := range set {
		s.moves.Gather(s.client.Conn, moves)
	}
}

func (s *session) sendMoves() { s.moves.Send(s.client.Conn) }

// hideEntity takes an entity from the client, behind its last move.
func (s *session) hideEntity(id int32) {
	s.sendMoves()
	s.send(protocol.RemoveEntity{ID: id})
}

func (set sessionSet) send(p *protocol.Shared) {
	for _, s := range set {
		s.client.SendShared(p)
	}
}

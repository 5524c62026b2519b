package play

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"bastion/server/protocol"
	"bastion/world"
	"bastion/world/block"
	"bastion/world/geom"
	"bastion/world/inventory"
	"bastion/world/nbt"
	"bastion/world/registry"
	"bastion/world/text"
)

func isSign(state registry.State) bool { return state.Block().Is("all_signs") }

// useOnSign dyes, lights or waxes a sign, or else opens it for writing.
func (s *session) useOnSign(hand inventory.Hand, click block.Click) bool {
	d, held := s.view.dimension, s.player.Inventory.Held(hand)
	// A hanging sign in the hand hangs from the right side of another.
	if !isSign(d.Block(click.Pos)) || held.Item.Is("hanging_signs") && !block.Use(d, click) {
		return false
	}
	front := s.facesFront(click.Pos)
	switch {
	case d.BlockEntity(click.Pos).Bool("is_waxed"):
		s.blockSound(click.Pos, plainSound("block.sign.waxed_interact_fail"), false)
	case !s.player.GameMode().MayBuild() || s.signTaken(click.Pos):
	case s.treatSign(click.Pos, sideKey(front), held.Item):
		s.player.Spend(hand, 1, "used")
	case hand == inventory.MainHand:
		s.openSign(click.Pos, front)
	}
	return true
}

// signTaken reports whether somebody else is writing on a sign.
func (s *session) signTaken(pos geom.Pos) bool {
	return slices.ContainsFunc(s.game.sessions, func(other *session) bool {
		open := other.hands.sign
		return other != s && open != nil && open.Pos == pos && other.view.dimension == s.view.dimension && other.reaches(pos)
	})
}

// treatSign applies an item to one side of a sign, and reports whether that changed anything.
func (s *session) treatSign(pos geom.Pos, key string, it registry.Item) bool {
	tag := s.view.dimension.BlockEntity(pos).Clone()
	side, name := tag.Compound(key), it.ShortName()
	colour, isDye := strings.CutSuffix(name, "_dye")
	glows := name == "glow_ink_sac"
	switch {
	case name == "honeycomb":
		tag["is_waxed"] = nbt.Bool(true)
		s.showAt(pos, world.Event{ID: block.WaxEvent}, false)
	case !slices.ContainsFunc(side.List("messages"), func(line nbt.Tag) bool { return line != nbt.String("") }):
		return false
	case isDye && colour != cmp.Or(side.String("color"), "black"):
		side["color"] = nbt.String(colour)
		s.blockSound(pos, plainSound("item.dye.use"), false)
	case (glows || name == "ink_sac") && glows != side.Bool("has_glowing_text"):
		side["has_glowing_text"] = nbt.Bool(glows)
		s.blockSound(pos, plainSound("item."+name+".use"), false)
	default:
		return false
	}
	s.view.dimension.SetBlockEntity(pos, tag)
	return true
}

func sideKey(front bool) string {
	if front {
		return "front_text"
	}
	return "back_text"
}

// openSign lets the player write on one side of a sign.
func (s *session) openSign(pos geom.Pos, front bool) {
	d := s.view.dimension
	if !isSign(d.Block(pos)) || d.BlockEntity(pos).Bool("is_waxed") || !s.player.GameMode().MayBuild() || s.muted() {
		return
	}
	s.hands.sign, s.hands.signPlaced = &protocol.OpenSign{Pos: pos, Front: front}, false
	s.correct(pos) // The editor opens only on a sign that the client has.
	s.send(*s.hands.sign)
}

// facesFront reports whether the player stands before a sign, not behind it.
func (s *session) facesFront(pos geom.Pos) bool {
	state := s.view.dimension.Block(pos)
	var normal geom.Vec3
	if name, ok := state.Property("facing"); ok {
		face, _ := geom.ParseFace(name)
		normal = face.Offset().Vec3()
	} else {
		value, _ := state.Property("rotation")
		sixteenths, _ := strconv.Atoi(value)
		normal = geom.Rotation{Yaw: float32(sixteenths) * 360 / 16}.Direction()
	}
	board := pos.Centre()
	if state.Block().Is("wall_signs") {
		board = board.Sub(normal.Mul(0.5))
	}
	toPlayer := s.player.Location().Pos.Sub(board)
	return toPlayer.X()*normal.X()+toPlayer.Z()*normal.Z() >= 0
}

// writeSign takes text only for the sign that the server opened, and only once.
func (s *session) writeSign(m protocol.SignText) {
	opened := s.hands.sign
	s.hands.sign = nil
	d := s.view.dimension
	writable := isSign(d.Block(m.Pos)) && !d.BlockEntity(m.Pos).Bool("is_waxed")
	if opened == nil || *opened != m.OpenSign || !writable || !s.mayTouch(m.Pos) || s.muted() || !s.judgeSign(m) {
		s.restore(m.Pos) // The client shows what was typed.
		return
	}
	s.judgeColors(m.Lines[:])
	var lines nbt.List
	for i, line := range m.Lines {
		m.Lines[i] = strings.Map(typeable, line)
		lines = append(lines, nbt.String(m.Lines[i]))
	}
	key := sideKey(m.Front)
	entity := nbt.Compound{}
	maps.Copy(entity, d.BlockEntity(m.Pos))
	side := nbt.Compound{"color": nbt.String("black"), "has_glowing_text": nbt.Bool(false)}
	maps.Copy(side, entity.Compound(key))
	delete(side, "filtered_messages")
	side["messages"], entity[key] = lines, side
	d.SetBlockEntity(m.Pos, entity)
	s.game.env.Log.Info("sign", "name", s.player.Name, "at", m.Pos.String(), "text", strings.Join(m.Lines[:], " / "))
}

func typeable(r rune) rune {
	if r == '§' || text.Typeable(string(r)) { // The color check has dealt with the first.
		return r
	}
	return -1
}

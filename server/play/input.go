package play

import (
	"errors"
	"slices"

	"bastion/server/protocol"
)

// applyInput handles the messages that are waiting, and no more, however fast others follow.
func (s *session) applyInput() {
	ended := s.client.Err()
	inbox := s.client.Inbox()
	for waiting := min(len(inbox), maxQueued-len(s.input.queue)); waiting > 0; waiting-- {
		s.receive(<-inbox)
	}
	s.timeline.Advance()
	s.seenBlocks.Settle()
	s.refuseLibrary()
	if !s.clock.Strict() {
		s.clock.Advance()
	}
	s.applyQueue()
	if ended != nil {
		s.leaving = true
	}
}

// heeded reports whether the client's messages still count. What a player did
// just before quitting does. What follows a kick does not.
func (s *session) heeded() bool {
	err := s.client.Err()
	return !s.leaving && (err == nil || errors.Is(err, protocol.ErrHungUp))
}

// applyQueue applies messages in order, up to an action that waits for the rest of its client tick.
func (s *session) applyQueue() {
	in, now := &s.input, s.game.env.Now()
	if s.link.now.IsZero() {
		s.clock.Start(s.link.began, now)
	}
	s.link.now = now
	s.retryHeld()
	for in.next < len(in.queue) && s.heeded() && (s.client.Err() != nil || !s.awaitsTurn()) {
		in.next++
		s.route(&in.queue[in.next-1])
	}
	in.queue, in.next = slices.Delete(in.queue, 0, in.next), 0
}

// route gives a message its place in the client's ticks.
func (s *session) route(a *arrival) {
	a.message = s.unalias(a.message)
	switch m := a.message.(type) {
	case protocol.Pong:
		s.pong(m)
	case protocol.Move:
		s.tickMove(a, m)
	case protocol.MoveVehicle:
		s.tickVehicle(a)
	case protocol.TickEnd:
		s.tickEnd(a)
	case protocol.Input, protocol.SetSprinting, protocol.SetFlying, protocol.StartGliding, protocol.Paddle,
		protocol.AcceptTeleport, protocol.ChunkBatchReceived, protocol.PlayerLoaded:
		s.apply(a) // Moves depend on these, so they never wait behind a held action.
	default:
		switch {
		case !s.clock.Strict():
			s.act(*a)
		case isAction(m):
			s.tickAction(a)
		default:
			s.apply(a)
		}
	}
}

// unalias returns what mineflayer means by a message, as it numbers the player's commands as older versions did.
func (s *session) unalias(message protocol.Message) protocol.Message {
	switch m := message.(type) {
	case protocol.ChargeJump:
		if s.player.Vehicle() == nil && !s.clock.Strict() {
			return protocol.SetSprinting(m)
		}
	case protocol.SetSprinting:
		if !bool(m) && s.player.Asleep && !s.clock.Strict() {
			return protocol.LeaveBed{}
		}
	}
	return message
}

func (s *session) apply(a *arrival) {
	s.input.current = a
	edit := s.editedBy(a.message)
	s.handle(a.message)
	if !s.input.held.again {
		s.noteGuess(a.message, edit)
	}
	s.input.current = nil
	s.settleBooks()
}

func (s *session) handle(message protocol.Message) {
	if sequence, ok := protocol.Sequence(message); ok {
		defer func() {
			if !s.input.held.again {
				s.hands.note(sequence)
			}
		}()
	}
	if !s.heeds(message) || s.sleepsThrough(message) {
		return
	}
	defer s.afterMessage(message)
	if !s.handleAutomatic(message) {
		s.noteActivity()
		s.handleDeliberate(message)
	}
}

// handleAutomatic takes the messages that a client also sends with nobody at the keyboard.
func (s *session) handleAutomatic(message protocol.Message) bool {
	switch m := message.(type) {
	case protocol.Move:
		s.digTick()
		s.judgeTick(m, true)
		s.stepFight()
	case protocol.TickEnd:
		s.digTick()
		s.judgeTick(protocol.Move{}, false)
		s.stepFight()
	case protocol.MoveVehicle:
		s.moveVehicle(m)
	case protocol.Paddle:
		s.paddle(m)
	case protocol.AcceptTeleport:
		s.client.AcceptTeleport(m)
	case protocol.SetSprinting:
		s.mover.sprints = bool(m)
		s.setSprinting(bool(m))
		s.echoSprint(bool(m))
	case protocol.SetFlying:
		s.setFlying(bool(m))
	case protocol.ChunkBatchReceived:
		s.view.pace.Confirm(m.ChunksPerTick)
	case protocol.PlayerLoaded: // See afterMessage.
	case protocol.Settings:
		s.client.Settings = m
	case protocol.PluginMessage:
		s.game.env.Mods.Observe(s.client, m)
		s.mods.announced = true
	default:
		return false
	}
	return true
}

func (s *session) handleDeliberate(message protocol.Message) {
	switch m := message.(type) {
	case protocol.Input:
		s.input.keys, s.player.Sneaking = m, m.Sneaking()
		s.mover.state.NoteSneak(m.Sneaking())
	case protocol.StartGliding:
		s.startGliding()
	case protocol.OpenVehicle:
		s.openBoat(s.boat())
	case protocol.SpectatorTeleport:
		s.spectatorTeleport(m)
	case protocol.Swing:
		s.input.tick.swung = true
		s.swing(m)
	case protocol.PlayerAction:
		s.playerAction(m)
	case protocol.UseItemOn:
		s.useItemOn(m)
	case protocol.UseItem:
		s.player.Rotation = m.Rotation.Wrapped()
		s.useItem(m)
		s.noteUse()
	case protocol.Attack:
		s.mover.struck = true // The client slows itself, whatever comes of the hit.
		s.attack(m)
	case protocol.Interact:
		s.interact(m)
	case protocol.SignText:
		s.writeSign(m)
	case protocol.PickBlock:
		s.pickBlock(m)
	case protocol.PickEntity:
		s.pickEntity(m)
	case protocol.SelectSlot:
		s.selectSlot(m)
	case protocol.Click:
		s.click(m)
	case protocol.CloseWindow:
		s.windowClosed(m)
	case protocol.SelectInBundle:
		s.player.Inventory.SelectInBundle(m.Slot, m.Index)
	case protocol.PlaceRecipe:
		s.placeRecipe(m)
	case protocol.ChangeBookSetting:
		s.player.Recipes.Settings[m.Station] = m.Setting
	case protocol.RecipeSeen:
		s.recipeSeen(m)
	case protocol.CreativeSlot:
		s.creativeSlot(m)
	case protocol.LeaveBed:
		s.leaveBed()
	case protocol.RespawnRequest:
		s.respawn()
	case protocol.Chat:
		s.chat(m.Text)
	case protocol.Command:
		s.command(m.Line)
	case protocol.ChangeGameMode:
		s.command("gamemode " + m.Mode.String())
	case protocol.GameRulesRequest:
		s.sendGameRules()
	case protocol.GameRules:
		s.setGameRules(m)
	case protocol.SuggestionRequest:
		s.suggest(m)
	case protocol.StatisticsRequest:
		s.send(protocol.NoStatistics{})
	}
}

package gate

import (
	"math"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"bastion/security/captcha"
	"bastion/server/protocol"
	"bastion/world/geom"
	"bastion/world/item"
	"bastion/world/nbt"
	"bastion/world/registry"
	"bastion/world/text"
)

const (
	// puzzleMap is far above the ids of a world's maps, as a client keeps pictures from level to level.
	puzzleMap = math.MaxInt32
	// readingPitch is how far down a player must look for a held map to face them.
	readingPitch = 60
)

// askForMap returns nil once the player has typed what a map shows.
func (v *visit) askForMap() error {
	c, settings := v.client, v.cfg.Antibot.Captcha
	room := v.show(v.env.Lobby.Void())
	room.look(geom.Rotation{Pitch: readingPitch})
	room.hold(mapItem())

	puzzle, triesLeft := v.showPuzzle(), settings.MaxTries
	prompt := v.facts().Format(v.cfg.Messages.CaptchaPrompt)
	if c.Settings.Chat != protocol.ChatShown {
		prompt = text.Join(prompt, text.Say(" With chat switched off, use /captcha <characters>.").Colored(text.Gray))
	}
	err := room.ask(question{
		prompt:  func() text.Component { return prompt },
		allowed: time.Duration(settings.TimeoutSeconds * float64(time.Second)),
		tooSlow: kick("You took too long to type the characters on the map. Please join again."),
		answer: func(line typed) (bool, error) {
			guess := strings.Join(line.words, "")
			if line.command != "" && line.command != "captcha" || !looksLikeGuess(guess) {
				room.tell(prompt)
				return false, nil
			}
			if puzzle.Solved(guess) {
				return true, nil
			}
			if triesLeft--; triesLeft == 0 {
				return false, kick("That is not what the map shows. Please join again for new tries.")
			}
			puzzle = v.showPuzzle()
			return room.refuse("That is wrong, so here is a new picture. Tries left: %d.", triesLeft)
		},
	})
	if err != nil {
		return err
	}
	room.hold(item.Stack{})
	room.look(geom.Rotation{})
	room.tell(text.Say("That is right. Thank you!").Colored(text.Green))
	v.step("map CAPTCHA", "solved")
	v.env.Log.Info("passed", "name", c.Identity.Name, "address", c.Address(), "check", "captcha")
	if v.needsLink() && !v.offersMap() { // The map only stood in for the link, which is due again next time.
		return nil
	}
	if err := v.env.Passes.Grant(c.Identity.Name, c.Address(), v.passLife()); err != nil {
		v.env.Log.Error("cannot remember a CAPTCHA pass", "name", c.Identity.Name, "cause", err)
	}
	return nil
}

// looksLikeGuess spares a newcomer who says "hi" or "what?" one of their few tries.
func looksLikeGuess(line string) bool {
	length := utf8.RuneCountInString(line)
	return length >= 4 && length <= 6 && !strings.ContainsFunc(line, unicode.IsPunct)
}

func (v *visit) showPuzzle() captcha.Puzzle {
	puzzle := v.puzzles.Draw()
	v.client.Send(protocol.MapPicture{ID: puzzleMap, Pixels: puzzle.Pixels})
	return puzzle
}

func mapItem() item.Stack {
	filledMap, _ := registry.ItemByName("filled_map")
	return item.Stack{Item: filledMap, Count: 1, Components: nbt.Compound{"minecraft:map_id": nbt.Int(puzzleMap)}}
}

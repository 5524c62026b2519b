package command

import (
	"errors"
	"time"

	"bastion/server/command/arg"
	"bastion/server/command/syntax"
	"bastion/world"
	"bastion/world/geom"
	"bastion/world/text"
)

// maxPregenRadius is already 39 million chunks.
const maxPregenRadius = 50_000

func pregenCommands() []*command {
	return []*command{
		admin("pregen", "Generates and saves terrain before players come to it.").
			Form(startPregen, arg.Int("radius", 1), syntax.Optional(arg.Dimension("dimension")), syntax.Optional(arg.Column("center"))).
			Form(showPregen, syntax.Word("status")).
			Form(cancelPregen, syntax.Word("cancel")),
	}
}

func startPregen(c *call) error {
	radius := value[int](c, "radius")
	if radius > maxPregenRadius {
		return text.Errorf("the radius is in blocks, and at most %d", maxPregenRadius)
	}
	d := c.World.Dimension(valueOr(c, "dimension", c.origin().Dimension))
	var centre geom.Pos
	if spawn := c.World.Spawn(); spawn.Dimension == d.Kind().Name {
		centre = spawn.Pos.Block()
	}
	if c.line.Value("center") != nil {
		at, err := value[arg.Coordinates](c, "center").Block(c.origin())
		if err != nil {
			return err
		}
		centre = at
	}
	low, high := geom.Pos{X: centre.X - radius, Z: centre.Z - radius}, geom.Pos{X: centre.X + radius, Z: centre.Z + radius}
	border := d.Border()
	if near := border.Nearest(centre); near.X < low.X || near.X > high.X || near.Z < low.Z || near.Z > high.Z {
		return text.Errorf("that area is outside the world border")
	}
	low, high = border.Nearest(low), border.Nearest(high)
	progress, err := c.World.Pregenerate(d, low.Chunk(), high.Chunk(), pregenReports{c})
	if errors.Is(err, world.ErrPregenRunning) {
		return text.Errorf("%w; see /pregen status, or end it with /pregen cancel", err)
	} else if err != nil {
		return err
	}
	c.announce(plain("Pregenerating %d chunks of %s, from %d, %d to %d, %d", progress.Total, progress.Dimension, low.X, low.Z, high.X, high.Z))
	return nil
}

func showPregen(c *call) error {
	progress, running := c.World.Pregeneration()
	if running {
		c.reply(pregenLine(progress))
	} else {
		c.reply(plain("No pregeneration is running"))
	}
	return nil
}

func cancelPregen(c *call) error {
	progress, running := c.World.CancelPregeneration()
	if !running {
		return text.Errorf("no pregeneration is running")
	}
	c.announce(plain("Cancelled pregeneration at %d of %d chunks. The same command goes on from there", progress.Done(), progress.Total))
	return nil
}

func pregenLine(p world.PregenProgress) text.Component {
	pace := plain("time left not known yet")
	if p.PerSecond > 0 {
		pace = plain("%.0f a second, about %s left", p.PerSecond, p.Left.Round(time.Second))
	}
	return plain("Pregenerating %s: %d of %d chunks (%d%%), %s", p.Dimension, p.Done(), p.Total, 100*p.Done()/p.Total, pace)
}

// pregenReports tells the log how a pregeneration goes, and whoever began it while they are online.
type pregenReports struct{ *call }

func (r pregenReports) Progressed(p world.PregenProgress) {
	line := pregenLine(p)
	r.Log.Info(line.String())
	r.tellSender(line)
}

func (r pregenReports) Ended(p world.PregenProgress, err error) {
	if err != nil {
		line := plain("Pregeneration stopped at %d of %d chunks, because %v. Run the same command to go on", p.Done(), p.Total, err)
		r.Log.Warn(line.String())
		r.tellSender(line.Colored(text.Red))
		return
	}
	line := plain("Pregenerated %s in %s: %d chunks made, %d already there", p.Dimension, p.Elapsed.Round(time.Second), p.Generated, p.Skipped)
	r.Log.Info(line.String())
	r.tellSender(line)
}

func (r pregenReports) tellSender(line text.Component) {
	if r.player == nil {
		return
	}
	if p := named(r.Roster.Players(), r.player.Name); p != nil && r.Roster.May(p, r.command.Permission) {
		p.Message(line)
	}
}

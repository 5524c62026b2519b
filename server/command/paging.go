package command

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"bastion/security/moderation"
	"bastion/server/command/arg"
	"bastion/server/command/syntax"
	"bastion/world/text"
)

const (
	// Rows on a page. Most rows wrap once in the chat box, which shows 20 lines.
	playerPageRows  = 9
	consolePageRows = 50

	// These three bound the memory that listings hold.
	maxRows      = moderation.MaxResults
	maxRowLength = 600
	maxListings  = 32
)

// row is one line of a listing. It is text alone, whoever wrote its parts.
type row struct {
	text  text.Component
	color text.Color
	// suggest is the command that a click on the row offers.
	suggest string
}

// listing is the answer to a query, kept so that its pages do not shift as records are added.
type listing struct {
	title text.Component
	rows  []row
	// empty is the whole answer if there are no rows.
	empty text.Component

	reader, permission string
	page               int
}

func newListing(format string, args ...any) *listing {
	title := plain(format, args...)
	return &listing{title: plain("%s:", title), empty: plain("%s: none", title)}
}

// sentence is a listing of one line.
func sentence(format string, args ...any) *listing {
	return &listing{empty: plain(format, args...)}
}

// add appends a row that offers a command when clicked, unless suggest is empty.
func (l *listing) add(suggest, format string, args ...any) {
	l.addRow(row{text: plain(format, args...), suggest: suggest})
}

// heading starts a part of the listing.
func (l *listing) heading(format string, args ...any) {
	l.addRow(row{text: plain(format, args...), color: text.Yellow})
}

func (l *listing) addRow(r row) {
	if len(l.rows) < maxRows {
		r.text = r.text.Cleaned(oneLine)
		l.rows = append(l.rows, r)
	}
}

// oneLine keeps imported text from starting a line of its own, or a style.
func oneLine(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp, unicode.Bidi_Control) || r == '§' {
			return ' '
		}
		return r
	}, syntax.Shorten(s, maxRowLength))
}

// pager keeps the last listing of each recent reader, oldest first. It belongs to the tick.
type pager struct{ listings []*listing }

func (p *pager) command() *command {
	return everyday("page", "Shows another page of your last long answer.").
		Form(p.turn, syntax.Optional(arg.Int("number", 1)))
}

// open shows the first page of a listing. One of several pages replaces the
// sender's last, so that a look at one of its rows does not lose their place.
func (p *pager) open(c *call, l *listing) {
	l.reader, l.permission = c.logName(), c.command.Permission
	if c.pagesOf(l) > 1 {
		p.listings = slices.DeleteFunc(p.listings, func(old *listing) bool { return old.reader == l.reader })
		if len(p.listings) == maxListings {
			p.listings = slices.Delete(p.listings, 0, 1)
		}
		p.listings = append(p.listings, l)
	}
	c.showPage(l, 1)
}

func (p *pager) turn(c *call) error {
	i := slices.IndexFunc(p.listings, func(l *listing) bool { return l.reader == c.logName() })
	if i < 0 || !c.Can(p.listings[i].permission) {
		return text.Errorf("there are no pages to turn: run a command with a long answer first")
	}
	l := p.listings[i]
	page := valueOr(c, "number", l.page+1)
	if page > c.pagesOf(l) {
		return text.Errorf("there is no page %d: expected a number from 1 to %d", page, c.pagesOf(l))
	}
	c.showPage(l, page)
	return nil
}

func (c *call) pageRows() int {
	if c.player == nil {
		return consolePageRows
	}
	return playerPageRows
}

func (c *call) pagesOf(l *listing) int { return max(1, (len(l.rows)+c.pageRows()-1)/c.pageRows()) }

func (c *call) showPage(l *listing, page int) {
	l.page = page
	if len(l.rows) == 0 {
		c.reply(l.empty.Cleaned(oneLine))
		return
	}
	c.reply(l.title.Cleaned(oneLine).Colored(text.Gold))
	rest := l.rows[(page-1)*c.pageRows():]
	for _, r := range rest[:min(len(rest), c.pageRows())] {
		c.reply(r.text.Colored(r.color).Suggesting(r.suggest))
	}
	if pages := c.pagesOf(l); pages > 1 {
		c.reply(pageFooter(page, pages, len(l.rows) == maxRows))
	}
}

// pageFooter spells its links out, so that they also serve where nothing can be clicked.
func pageFooter(page, pages int, full bool) text.Component {
	footer := plain("Page %d of %d", page, pages).Colored(text.Gray)
	if full {
		footer = footer.Append(plain(" (a listing ends at %d rows)", maxRows))
	}
	link := func(pattern string, to int) {
		line := fmt.Sprintf("/page %d", to)
		label := plain(pattern, line)
		footer = footer.Append(text.Plain(" "), label.Colored(text.Aqua).Suggesting(line))
	}
	if page > 1 {
		link("[back: %s]", page-1)
	}
	if page < pages {
		link("[next: %s]", page+1)
	}
	return footer
}

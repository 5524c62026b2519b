package command

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"bastion/security/moderation/sban"
	"bastion/server/command/arg"
	"bastion/server/command/syntax"
	"bastion/server/config"
	"bastion/world/text"
)

func sbanCommand() *command {
	file := arg.Phrase("filename").Suggesting(func() []string { return []string{sban.FileName} })
	return administrator("sban_import", "Imports players, addresses and bans from sban's database.").
		Form(importSban, syntax.Optional(file))
}

func importSban(c *call) error {
	cfg, typed := c.Control.Config(), strings.Trim(valueOr(c, "filename", ""), `"`)
	c.reply(plain("Starting the import; a large file takes a while"))
	return c.offTick(func() error {
		path, err := sbanPath(cfg, typed, !c.atConsole())
		if err != nil {
			return err
		}
		summary, err := sban.Import(c.d.running, path, c.Moderation)
		if err != nil {
			return err
		}
		c.announceToStaff(plain("Imported %s", filepath.Base(path)))
		for _, line := range summary.Lines() {
			c.reply(plain("%s", oneLine(line)))
		}
		return nil
	})
}

// sbanPath finds the file to import. A confined sender has no shell on the
// machine, so learns nothing of what lies outside the server's folder.
func sbanPath(cfg *config.Config, typed string, confined bool) (string, error) {
	switch {
	case typed == "":
		return defaultSbanPath(cfg)
	case confined:
		return fileInside(cfg.Path("."), typed)
	}
	return cfg.Path(typed), nil
}

func defaultSbanPath(cfg *config.Config) (string, error) {
	for _, folder := range []string{cfg.DataPath(cfg.World.Name), cfg.Path(".")} {
		path := filepath.Join(folder, sban.FileName)
		if _, err := os.Stat(path); !errors.Is(err, fs.ErrNotExist) {
			return path, nil
		}
	}
	return "", text.Errorf("expected %s in the world's folder or the server's, or a file name after the command", sban.FileName)
}

var errOutsideFolder = text.Errorf("expected a path inside the server's folder, and relative to it; only the console may import from elsewhere")

// fileInside resolves a path that neither ".." nor a link may lead out of the folder.
func fileInside(folder, name string) (string, error) {
	if !filepath.IsLocal(name) {
		return "", errOutsideFolder
	}
	root, err := os.OpenRoot(folder)
	if err != nil {
		return "", err
	}
	defer root.Close()
	switch info, err := root.Stat(name); {
	case errors.Is(err, fs.ErrNotExist):
		return "", text.Errorf("expected a file in the server's folder, but there is no %.100q", name)
	case errors.Is(err, fs.ErrPermission):
		return "", text.Errorf("the server is not allowed to read %.100q", name)
	case err != nil:
		return "", errOutsideFolder
	case !info.Mode().IsRegular():
		return "", text.Errorf("expected a file such as %s, but %.100q is not one", sban.FileName, name)
	}
	// Join would drop "link/..", and so name another file than the one checked.
	return filepath.EvalSymlinks(folder + string(filepath.Separator) + name)
}

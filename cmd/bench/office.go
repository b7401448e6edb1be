package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"time"

	"asiento/internal/auth"
	"asiento/internal/calc/bearing"
	"asiento/internal/calc/edition"
	"asiento/internal/calc/seat"
	"asiento/internal/db"
	"asiento/internal/demo"
)

// office is the workspace that is measured. Its designer may not see the restricted projects.
type office struct {
	*db.DB
	url               string
	founder, designer db.Actor
	login             auth.Token
	// shafts are copies of the example motor, one for each connection.
	shafts []string
}

const founderEmail, designerEmail = "admin@example.com", "designer@example.com"

// newOffice sets the workspace up, or finds that of an earlier run. The motors are new either way.
func newOffice(ctx context.Context, database *db.DB, url string) (o *office, err error) {
	o = &office{DB: database, url: url}
	workspaces, err := o.Workspaces(ctx)
	if err == nil && len(workspaces) == 0 {
		workspaces, err = o.setUp(ctx)
	}
	if err != nil {
		return nil, err
	}
	if o.founder, _, err = o.logIn(ctx, founderEmail, workspaces[0].ID); err != nil {
		return nil, err
	}
	if o.designer, o.login, err = o.logIn(ctx, designerEmail, workspaces[0].ID); err != nil {
		return nil, err
	}
	return o, o.addMotors(ctx)
}

func (o *office) setUp(ctx context.Context) ([]db.Workspace, error) {
	founder, err := o.SetUp(ctx, db.NewUser{Email: founderEmail, Name: "Example Admin"}, "Example Works")
	if err != nil {
		return nil, err
	}
	if _, err := o.AddMember(ctx, founder.WorkspaceID, db.NewUser{Email: designerEmail, Name: "Example Designer"}, auth.Designer); err != nil {
		return nil, err
	}
	return o.Workspaces(ctx)
}

func (o *office) logIn(ctx context.Context, email, workspaceID string) (db.Actor, auth.Token, error) {
	account, err := o.Credentials(ctx, email)
	if err != nil {
		return db.Actor{}, "", fmt.Errorf("the database is not the benchmark's: %s: %w", email, err)
	}
	login, err := o.StartLogin(ctx, account, "bench")
	if err != nil {
		return db.Actor{}, "", err
	}
	actor, err := o.Actor(ctx, login, workspaceID)
	return actor, login, err
}

func (o *office) addMotors(ctx context.Context) error {
	machines := demo.Machines()
	i := slices.IndexFunc(machines, func(m demo.Machine) bool { return m.Name == "Electric motor" })
	if i < 0 {
		return errors.New("the examples have no motor")
	}
	design := &machines[i].Shafts[0].Design
	if err := design.LookUp(bearing.Resolve); err != nil {
		return err
	}
	name := machines[i].Name + " " + time.Now().Format(time.DateTime)
	project, err := o.CreateProject(ctx, o.designer, db.ProjectSettings{Name: name, Rules: seat.FAG}, edition.Default().Name)
	if err != nil {
		return err
	}
	for n := range connections {
		id, err := o.CreateShaft(ctx, o.designer, project, "Rotor "+strconv.Itoa(n+1))
		if err != nil {
			return err
		}
		if _, err := o.SaveRevision(ctx, o.designer, db.Save{ShaftID: id, Design: design}); err != nil {
			return err
		}
		o.shafts = append(o.shafts, id)
	}
	return nil
}

// revisionsAdded counts the motors' revisions after the first.
func (o *office) revisionsAdded(ctx context.Context) (int, error) {
	added := 0
	for _, id := range o.shafts {
		shaft, err := o.Shaft(ctx, o.designer, id)
		if err != nil {
			return 0, err
		}
		added += shaft.Head - 1
	}
	return added, nil
}

// Opens the references that a code lens has counted. VS Code's own command takes its own classes, and no JSON.
import { commands, type Disposable, Location, Position, Range, Uri } from 'vscode';
import type * as Protocol from 'vscode-languageclient';

const toPosition = ({ line, character }: Protocol.Position): Position => new Position(line, character);

const toLocation = ({ uri, range }: Protocol.Location): Location =>
  new Location(Uri.parse(uri), new Range(toPosition(range.start), toPosition(range.end)));

export const registerShowReferences = (): Disposable =>
  commands.registerCommand(
    'xylem.showReferences',
    (uri: string, position: Protocol.Position, locations: Protocol.Location[]) =>
      commands.executeCommand(
        'editor.action.showReferences',
        Uri.parse(uri),
        toPosition(position),
        locations.map(toLocation),
      ),
  );

// The fixes that write a schema of the project into `xylem.json`, which makes it binding.
import type { Problem } from '@xylem/parser/diagnostics';
import { fileNameOf, relativeAddress } from '@xylem/schema/core';
import type { CodeAction } from 'vscode-languageserver';
import { choicesOf } from '../../project/index/choices';
import type { XmlDocument } from '../../semantics/document';
import type { Session } from '../session';
import { addingToSettings } from '../settings-edit';

/** Settings hold paths, and no URIs. */
function pathFrom(settingsUri: string, uri: string): string {
  const address = relativeAddress(uri, settingsUri);
  return URL.canParse(address) ? address : address.split('/').map(fileNameOf).join('/');
}

/** Without a slash, a glob would match the name in every folder. */
const globFor = (path: string): string =>
  (path.includes('/') ? '' : './') + path.replace(/[*?[\]{}()!+@|]/g, '[$&]').replaceAll('[!]', '?');

export async function bindingFixes(session: Session, { uri }: XmlDocument, found: Problem): Promise<CodeAction[]> {
  const actions: CodeAction[] = [];
  for (const { title, associations } of choicesOf(found)) {
    const edit = await addingToSettings(session, uri, 'schemas', (file) =>
      associations.map(({ namespace, schema }) => ({
        ...(namespace === undefined ? { files: globFor(pathFrom(file, uri)) } : { namespace }),
        schema: pathFrom(file, schema),
      })),
    );
    if (edit !== undefined) actions.push({ title, kind: 'quickfix', edit });
  }
  return actions;
}

import { SETTINGS_KEY, SETTINGS_NAMESPACE, settingsXml } from '../carried-settings.ts';
import { attribute, replaceElements, withAttributes } from './markup.ts';
import { OFFICE_XML, type OfficePackage } from './office-package.ts';

const SETTINGS_PART_ID = '{6C1B7A52-3E0D-4F89-9A47-52D8E1C0B6F3}';
const PROPERTIES_TYPE = 'application/vnd.openxmlformats-officedocument.customXmlProperties+xml';

/** Puts the settings in every place that `readCarried` looks in. */
export function storeSettings(file: OfficePackage, settings: string): void {
  const paths = [...file.parts.keys()];
  for (const path of paths.filter((each) => /^xl\/webextensions\/webextension\d*\.xml$/.test(each))) {
    file.edit(path, (xml) =>
      replaceElements(xml, String.raw`(?:\w+:)?property`, (property) =>
        attribute(property, 'name') === SETTINGS_KEY
          ? withAttributes(property, { value: JSON.stringify(settings) })
          : property,
      ),
    );
  }
  const ours = paths.find(
    (path) => /^customXml\/item\d+\.xml$/.test(path) && file.read(path).includes(SETTINGS_NAMESPACE),
  );
  if (ours) return file.write(ours, settingsXml(settings));

  const item = file.add('customXml/item1.xml', 'application/xml', settingsXml(settings));
  const properties = file.add(
    'customXml/itemProps1.xml',
    PROPERTIES_TYPE,
    `<ds:datastoreItem ds:itemID="${SETTINGS_PART_ID}" xmlns:ds="${OFFICE_XML}/customXml">` +
      `<ds:schemaRefs><ds:schemaRef ds:uri="${SETTINGS_NAMESPACE}"/></ds:schemaRefs></ds:datastoreItem>`,
  );
  file.link(item, 'customXmlProps', properties);
  file.link(file.bookPath, 'customXml', item);
}

/** The interfaces of a block design, read from the attributes on the ports of an elaborated top. */
import type { Module, Net } from '../hdl/ir.js';

export interface IpInterface {
  readonly name: string;
  /** Of its bus definition. */
  readonly bus: Readonly<Record<'vendor' | 'library' | 'name' | 'version', string>>;
  readonly mode: string;
  readonly ports: readonly { readonly logical: string; readonly physical: string }[];
  readonly parameters: readonly Readonly<Record<'name' | 'id' | 'value', string>>[];
}

/** Of several ports, the one with the mode also has the parameters. */
function interfaceAt({ attributes, role }: Net, name: string, vlnv: string): IpInterface {
  const [vendor = '', library = '', bus = '', version = ''] = vlnv.split(':');
  const settings = attributes.X_INTERFACE_PARAMETER?.split(', ').slice(1) ?? [];
  return {
    name,
    bus: { vendor, library, name: bus, version },
    mode: attributes.X_INTERFACE_MODE ?? (role === 'input' ? 'slave' : 'master'),
    ports: [],
    parameters: settings.map((setting) => {
      const [key = '', value = ''] = setting.split(' ');
      return { name: key, id: `BUSIFPARAM_VALUE.${name.toUpperCase()}.${key}`, value };
    }),
  };
}

export function interfacesOf(top: Module): IpInterface[] {
  const found = new Map<string, IpInterface>();
  for (const net of top.nets) {
    const { X_INTERFACE_INFO: info, X_INTERFACE_MODE: mode } = net.attributes;
    const [vlnv = '', name, logical = ''] = info?.split(' ') ?? [];
    if (name === undefined) continue;
    const earlier = found.get(name);
    const described = earlier === undefined || mode !== undefined;
    const ports = [...(earlier?.ports ?? []), { logical, physical: net.name }];
    found.set(name, { ...(described ? interfaceAt(net, name, vlnv) : earlier), ports });
  }
  return [...found.values()];
}

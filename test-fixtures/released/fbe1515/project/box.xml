<box xmlns="urn:example:box">many</box>

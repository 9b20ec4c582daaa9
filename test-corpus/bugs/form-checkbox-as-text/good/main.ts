import assert from 'node:assert/strict';

interface Profile {
  name: string;
  newsletter: boolean;
}

interface Change {
  field: keyof Profile;
  value: string;
}

function applyChange(profile: Profile, { field, value }: Change): Profile {
  if (field === 'newsletter') return { ...profile, newsletter: value === 'true' };
  return { ...profile, [field]: value };
}

const profile = applyChange({ name: 'Ada', newsletter: true }, { field: 'newsletter', value: 'false' });
assert.ok(!profile.newsletter);
